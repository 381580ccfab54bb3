<script lang="ts" module>
  import type { CaseQuery } from '../../lib/bindings';

  export type Chosen = Pick<CaseQuery, 'provider' | 'status' | 'decision' | 'flag'>;
</script>

<script lang="ts">
  import Select from '../../components/Select.svelte';
  import { decisionWords, flagWords, PROVIDERS, providerNames, statusWords } from '../../lib/looks';
  import { t } from './messages';

  let { chosen = $bindable() }: { chosen: Chosen } = $props();
  const options = <Key extends string>(words: Record<Key, string>) =>
    Object.entries(words) as [Key, string][];
</script>

<div class="stack tight filters" role="group" aria-label={t.filters}>
  <Select
    label={t.provider}
    none={t.any}
    options={PROVIDERS.map((provider) => [provider, providerNames[provider]])}
    bind:value={chosen.provider}
  />
  <Select label={t.flag} none={t.any} options={options(flagWords)} bind:value={chosen.flag} />
  <Select label={t.status} none={t.any} options={options(statusWords)} bind:value={chosen.status} />
  <Select label={t.decision} none={t.any} options={options(decisionWords)} bind:value={chosen.decision} />
</div>

<style>
  .filters {
    padding: 12px 4px 4px;
    font-size: 12.5px;
    border-top: 1px solid var(--line);
  }
  .filters :global(label) {
    color: var(--muted);
  }
</style>
