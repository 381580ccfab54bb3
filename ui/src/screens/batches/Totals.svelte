<script lang="ts">
  import Badge from '../../components/Badge.svelte';
  import type { BatchCounts, RowState } from '../../lib/bindings';
  import { verdictLooks } from '../../lib/looks';
  import { rowLooks, totals } from './messages';

  let { counts }: { counts: BatchCounts } = $props();
</script>

{#each Object.keys(rowLooks) as RowState[] as state (state)}
  {#if counts[state]}<Badge look={rowLooks[state]} label={totals[state](counts[state])} />{/if}
{/each}
{#if counts.findings}<Badge look={verdictLooks.unknown} label={totals.findings(counts.findings)} />{/if}
