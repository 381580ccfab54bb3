<script lang="ts">
  import { untrack } from 'svelte';
  import Button from '../../components/Button.svelte';
  import CaseRow from '../../components/CaseRow.svelte';
  import Empty from '../../components/Empty.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { CaseView } from '../../lib/bindings';
  import { Inbox, Plus } from '../../lib/icons';
  import { arrowKeys } from '../../lib/keyboard';
  import { common } from '../../lib/messages';
  import { shell } from '../../lib/shell.svelte';
  import CaseDetail from './CaseDetail.svelte';
  import { t, views } from './messages';

  const PAGE = 100;

  let opening: { id?: string; view?: CaseView } = $props();
  let view = $state(untrack(() => opening.view ?? 'all'));
  let selected = $state(untrack(() => opening.id));
  let limit = $state(PAGE);
  const overview = live(() => call('overview'));
  const listing = live(async () => ({ view, cases: await call('list_cases', { view, limit }) }));
  const counts = $derived(overview.value?.cases);

  // Once shown, a case stays on screen even when an answer moves it out of the view.
  $effect(() => {
    if (listing.value?.view === view) selected ??= listing.value.cases[0]?.id;
  });
</script>

{#snippet newRequest()}
  <Button primary icon={Plus} onclick={() => shell.go({ screen: 'request' })}>{common.request}</Button>
{/snippet}

<div class="screen">
  <header class="row">
    <h1 class="grow">{common.cases}</h1>
    {@render newRequest()}
  </header>
  <ProblemNotice problem={listing.problem} />
  <div class="panes">
    {#if counts?.all === 0}
      <Empty icon={Inbox} title={t.none} hint={t.noneHint}>{@render newRequest()}</Empty>
    {:else if counts}
      <nav class="pane views" aria-label={t.views} {@attach arrowKeys}>
        {#each Object.keys(views) as CaseView[] as name (name)}
          <button
            class="item"
            aria-current={name === view}
            onclick={() => ([view, selected, limit] = [name, undefined, PAGE])}
          >
            <span class="clip grow">{views[name]}</span><small class="muted">{counts[name]}</small>
          </button>
        {/each}
      </nav>
      {#if counts[view] === 0 && !selected}
        <Empty icon={Inbox} title={t.noneInView} />
      {:else}
        <div class="pane list">
          <div {@attach arrowKeys}>
            {#each listing.value?.cases ?? [] as summary (summary.id)}
              <CaseRow {summary} current={summary.id === selected} onclick={() => (selected = summary.id)} />
            {/each}
          </div>
          {#if limit < counts[view]}<button class="item link" onclick={() => (limit += PAGE)}>
              {common.showMore}
            </button>{/if}
        </div>
        <div class="pane detail">
          {#if selected}{#key selected}<CaseDetail id={selected} />{/key}{/if}
        </div>
      {/if}
    {/if}
  </div>
</div>

<style>
  .views {
    width: 160px;
  }
  .list {
    width: clamp(260px, 29%, 400px);
  }
</style>
