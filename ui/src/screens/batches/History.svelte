<script lang="ts">
  import Badge from '../../components/Badge.svelte';
  import OriginBadge from '../../components/OriginBadge.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { when } from '../../lib/format';
  import { common } from '../../lib/messages';
  import { shell } from '../../lib/shell.svelte';
  import { kinds, stateLooks, stateWords, t } from './messages';
  import Totals from './Totals.svelte';

  const PAGE = 10;

  let limit = $state(PAGE);
  const batches = live(() => call('list_batches', { limit }));
</script>

<ProblemNotice problem={batches.problem} />
{#if batches.value?.length}
  <section class="stack tight">
    <h2>{t.earlier}</h2>
    <div class="card list">
      {#each batches.value as { number, name, kind, state, counts, origin, created_at } (number)}
        <button class="item" onclick={() => shell.go({ screen: 'batches', number })}>
          <span class="lines">
            <strong class="clip">{t.batch(number)} · {name || t.pasted}</strong>
            <small class="muted clip">{kinds[kind]} · {when(created_at)}</small>
          </span>
          <OriginBadge {origin} compact />
          <Totals {counts} />
          {#if state !== 'finished'}<Badge look={stateLooks[state]} label={stateWords[state]} />{/if}
        </button>
      {/each}
      {#if batches.value.length >= limit}<button class="item link" onclick={() => (limit += PAGE)}>
          {common.showMore}
        </button>{/if}
    </div>
  </section>
{/if}
