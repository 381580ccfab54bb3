<script lang="ts">
  import { tick, untrack } from 'svelte';
  import Button from '../../components/Button.svelte';
  import CaseRow from '../../components/CaseRow.svelte';
  import Empty from '../../components/Empty.svelte';
  import IconButton from '../../components/IconButton.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import SearchBox from '../../components/SearchBox.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { CaseView } from '../../lib/bindings';
  import { Download, Inbox, Keyboard, Plus, Search } from '../../lib/icons';
  import { arrowKeys, letterKeys } from '../../lib/keyboard';
  import { common } from '../../lib/messages';
  import { shell } from '../../lib/shell.svelte';
  import CaseDetail from './CaseDetail.svelte';
  import ExportDialog from './ExportDialog.svelte';
  import Filters, { type Chosen } from './Filters.svelte';
  import { t, views } from './messages';
  import Shortcuts from './Shortcuts.svelte';

  const PAGE = 100;
  const UNFILTERED: Chosen = { provider: null, status: null, decision: null, flag: null };

  let opening: { id?: string; view?: CaseView; text?: string } = $props();
  let view = $state(untrack(() => opening.view ?? (opening.id ? 'all' : undefined)));
  let selected = $state(untrack(() => opening.id));
  let [text, filters, limit] = $state([untrack(() => opening.text ?? ''), { ...UNFILTERED }, PAGE]);
  let [showsShortcuts, isExporting] = $state([false, false]);
  /** The list may still have it for a moment. */
  let erased = $state<string>();
  let screen: HTMLElement;
  /** Where the selected case last stood in the list, so that "next" still means next once it has left. */
  let position = 0;

  const counts = live(() => call('count_cases'));
  const asked = $derived(JSON.stringify([view, text, filters]));
  const listing = live(
    async () =>
      view && { asked, cases: await call('list_cases', { query: { view, text, limit, ...filters } }) },
  );
  const cases = $derived(listing.value?.cases.filter(({ id }) => id !== erased) ?? []);
  const isNarrowed = $derived(text.trim() !== '' || Object.values(filters).some(Boolean));

  $effect(() => {
    if (counts.value) view ??= counts.value.review ? 'review' : 'all';
  });

  // Once shown, a case stays on screen even when an answer or a decision moves it out of the view.
  let answered = untrack(() => opening.id && asked);
  $effect(() => {
    if (listing.value?.asked !== asked) return;
    const isListed = cases.some((summary) => summary.id === selected);
    if (!selected || (answered !== asked && !isListed)) selected = cases[0]?.id;
    answered = asked;
    if (isListed) position = cases.findIndex((summary) => summary.id === selected);
  });

  async function step(by: 1 | -1) {
    const hasLeft = cases[position]?.id !== selected;
    selected = cases[Math.min(position + (hasLeft && by > 0 ? 0 : by), cases.length - 1)]?.id ?? selected;
    await tick();
    screen.querySelector('.list [aria-current="true"]')?.scrollIntoView({ block: 'nearest' });
  }

  const keys = letterKeys({
    j: () => step(1),
    k: () => step(-1),
    '/': () => screen.querySelector<HTMLElement>('input[type="search"]')?.focus(),
    '?': () => (showsShortcuts = true),
  });
</script>

<svelte:window onkeydown={keys} />

{#snippet newRequest()}
  <Button primary icon={Plus} onclick={() => shell.go({ screen: 'request' })}>{common.request}</Button>
{/snippet}

<div class="screen" bind:this={screen}>
  <header class="row">
    <h1 class="grow">{common.cases}</h1>
    {#if counts.value?.all}
      <IconButton icon={Keyboard} label={t.shortcuts} onclick={() => (showsShortcuts = true)} />
      <div class="search"><SearchBox label={t.search} bind:value={text} /></div>
      <Button icon={Download} disabled={!cases.length} onclick={() => (isExporting = true)}>
        {t.export}
      </Button>
    {/if}
    {@render newRequest()}
  </header>
  <ProblemNotice problem={listing.problem ?? counts.problem} />
  <div class="panes">
    {#if counts.value?.all === 0}
      <Empty icon={Inbox} title={t.none} hint={t.noneHint}>{@render newRequest()}</Empty>
    {:else if counts.value && view}
      <div class="pane views stack">
        <nav aria-label={t.views} {@attach arrowKeys}>
          {#each Object.keys(views) as CaseView[] as name (name)}
            <button class="item" aria-current={name === view} onclick={() => ([view, limit] = [name, PAGE])}>
              <span class="clip grow">{views[name]}</span><small class="muted">{counts.value[name]}</small>
            </button>
          {/each}
        </nav>
        <Filters bind:chosen={filters} />
      </div>
      {#if listing.value && !cases.length && !selected}
        {#if isNarrowed}
          <Empty icon={Search} title={t.noMatch} hint={t.noMatchHint(views[view])}>
            {#if view !== 'all'}<Button primary onclick={() => (view = 'all')}>{t.searchAll}</Button>{/if}
            <Button onclick={() => ([text, filters] = ['', { ...UNFILTERED }])}>{t.clearFilters}</Button>
          </Empty>
        {:else}
          <Empty icon={Inbox} title={view === 'review' ? t.nothingToReview : t.noneInView} />
        {/if}
      {:else}
        <div class="pane list">
          <div {@attach arrowKeys}>
            {#each cases as summary (summary.id)}
              <CaseRow {summary} current={summary.id === selected} onclick={() => (selected = summary.id)} />
            {:else}
              {#if listing.value}<p class="muted none">
                  {view === 'review' ? t.nothingToReview : t.noneInView}
                </p>{/if}
            {/each}
          </div>
          {#if cases.length >= limit}
            <button class="item link" onclick={() => (limit += PAGE)}>{common.showMore}</button>
          {/if}
        </div>
        {#key selected}
          <div class="pane detail">
            {#if selected}<CaseDetail
                id={selected}
                onopen={(id) => (selected = id)}
                onerased={() => ([erased, selected] = [selected, undefined])}
              />{/if}
          </div>
        {/key}
      {/if}
    {/if}
  </div>
</div>

{#if isExporting && view}<ExportDialog
    query={{ view, text, limit: null, ...filters }}
    onclose={() => (isExporting = false)}
  />{/if}
{#if showsShortcuts}<Shortcuts onclose={() => (showsShortcuts = false)} />{/if}

<style>
  .search {
    width: 300px;
  }
  .views {
    width: 156px;
  }
  .list {
    width: clamp(240px, 26%, 380px);
  }
  .none {
    padding: 24px 10px;
    text-align: center;
  }
  .detail {
    --gutter: 20px;
    display: flex;
    flex-direction: column;
    padding-bottom: 0;
  }
</style>
