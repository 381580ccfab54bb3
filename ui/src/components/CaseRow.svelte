<script lang="ts">
  import type { CaseSummary } from '../lib/bindings';
  import { when } from '../lib/format';
  import { Flag } from '../lib/icons';
  import { flagWords, providerNames } from '../lib/looks';
  import CaseBadge from './CaseBadge.svelte';
  import OriginBadge from './OriginBadge.svelte';

  interface Props {
    summary: CaseSummary;
    current?: boolean;
    /** In place of the time of its last change. */
    footnote?: string;
    onclick: () => void;
  }

  let { summary, current = false, footnote, onclick }: Props = $props();
  const about = $derived([`#${summary.number}`, providerNames[summary.provider], summary.person_name]);
</script>

<button class="item" aria-current={current} {onclick}>
  <span class="lines">
    <span class="row top">
      <strong class="two-lines grow">{summary.reference}</strong>
      <CaseBadge {summary} />
    </span>
    <small class="muted clip">{about.filter(Boolean).join(' · ')}</small>
    {#if summary.flags.length}
      <small class="row flags toned" data-tone={summary.is_decided ? 'plain' : 'bad'}>
        <Flag /><span class="clip">{summary.flags.map((flag) => flagWords[flag]).join(', ')}</span>
      </small>
    {/if}
    <span class="row">
      <small class="muted clip grow">{footnote ?? when(summary.updated_at)}</small>
      <OriginBadge origin={summary.origin} compact />
    </span>
  </span>
</button>

<style>
  .flags {
    gap: 4px;
    font-weight: 540;
  }
  .flags :global(svg) {
    width: 12px;
    height: 12px;
  }
</style>
