<script lang="ts">
  import Notice from '../../components/Notice.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { shell } from '../../lib/shell.svelte';
  import { t, totals } from './messages';

  const batches = live(() => call('list_batches', { limit: 3 }));
</script>

{#each batches.value?.filter(({ state }) => state === 'paused') ?? [] as { number, counts } (number)}
  <Notice tone="warn">
    {t.unfinished(number, totals.waiting(counts.waiting))}
    {#snippet action()}<button class="link" onclick={() => shell.go({ screen: 'batches', number })}>
        {t.open}
      </button>{/snippet}
  </Notice>
{/each}
