<script lang="ts">
  import type { CaseSummary } from '../lib/bindings';
  import { when } from '../lib/format';
  import { phrases } from '../lib/i18n';
  import { Flag } from '../lib/icons';
  import { providerNames, statusLooks, statusWords } from '../lib/looks';
  import Badge from './Badge.svelte';
  import OriginBadge from './OriginBadge.svelte';

  let {
    summary,
    current = false,
    onclick,
  }: { summary: CaseSummary; current?: boolean; onclick: () => void } = $props();
  const t = phrases({ flagged: ['Con alertas', 'Flagged'] });
</script>

<button class="item" aria-current={current} {onclick}>
  <span class="lines">
    <span class="row">
      <strong class="clip grow">{summary.reference}</strong>
      <Badge look={statusLooks[summary.status]} label={statusWords[summary.status]} />
    </span>
    <small class="muted clip">
      #{summary.number} · {providerNames[summary.provider]}{summary.person_name
        ? ` · ${summary.person_name}`
        : ''}
    </small>
    <span class="row">
      <small class="muted clip grow">{when(summary.updated_at)}</small>
      {#if summary.flags.length}<Badge look={{ tone: 'bad', icon: Flag }} label={t.flagged} />{/if}
      <OriginBadge origin={summary.origin} compact />
    </span>
  </span>
</button>
