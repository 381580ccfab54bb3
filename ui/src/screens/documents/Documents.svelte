<script lang="ts">
  import { untrack } from 'svelte';
  import Button from '../../components/Button.svelte';
  import DocumentRow from '../../components/DocumentRow.svelte';
  import Empty from '../../components/Empty.svelte';
  import JobProgress from '../../components/JobProgress.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import SearchBox from '../../components/SearchBox.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { Choice } from '../../lib/bindings';
  import { getDesk } from '../../lib/desk';
  import { FolderOpen, Search, Upload } from '../../lib/icons';
  import { arrowKeys } from '../../lib/keyboard';
  import { common } from '../../lib/messages';
  import DocumentDetail from './DocumentDetail.svelte';
  import ImportReport from './ImportReport.svelte';
  import { t } from './messages';

  const PAGE = 100;

  let opening: { sha256?: string; text?: string } = $props();
  const { importing } = getDesk();
  let text = $state(untrack(() => opening.text ?? ''));
  let limit = $state(PAGE);
  let chosen = $state(untrack(() => opening.sha256));
  const listing = live(() => call('list_documents', { query: { text, limit } }));
  // During an import the newest document changes many times a second.
  const selected = $derived(
    chosen ?? (importing.action.busy ? undefined : listing.value?.documents[0]?.sha256),
  );
  const choose = async (choice: Choice) => importing.start(await call('choose_paths', { choice }));

  let announced = untrack(() => importing.result);
  $effect(() => {
    if (!importing.result || importing.result === announced) return;
    announced = importing.result;
    [text, chosen] = ['', announced.files.findLast((file) => file.sha256)?.sha256 ?? undefined];
  });
</script>

{#snippet pickers()}
  <Button primary icon={Upload} onclick={() => choose('files')}>{t.importFiles}</Button>
  <Button icon={FolderOpen} onclick={() => choose('folders')}>{t.importFolder}</Button>
{/snippet}

<div class="screen">
  <header class="row">
    <h1 class="grow">{common.documents}</h1>
    {@render pickers()}
  </header>
  <div class="notices stack tight">
    {#if importing.action.busy}<JobProgress job="import" />{/if}
    {#if importing.result}<ImportReport
        result={importing.result}
        onclose={() => (importing.result = undefined)}
      />{/if}
    <ProblemNotice problem={importing.action.problem ?? listing.problem} />
  </div>
  <div class="panes">
    {#if listing.value?.total === 0 && !text.trim()}
      <Empty icon={Upload} title={t.empty} hint={t.emptyHint}>{@render pickers()}</Empty>
    {:else if listing.value}
      {@const { documents, total } = listing.value}
      <div class="pane list">
        <SearchBox
          label={t.search}
          bind:value={() => text, (typed) => ([text, chosen] = [typed, undefined])}
        />
        <p class="total muted"><small>{t.total(total)}</small></p>
        <div {@attach arrowKeys}>
          {#each documents as document (document.sha256)}
            <DocumentRow
              {document}
              current={document.sha256 === selected}
              onclick={() => (chosen = document.sha256)}
            />
          {/each}
        </div>
        {#if documents.length < total}<button class="item link" onclick={() => (limit += PAGE)}>
            {common.showMore}
          </button>{/if}
      </div>
      {#if selected}
        {#key selected}<DocumentDetail sha256={selected} />{/key}
      {:else if !total}
        <Empty icon={Search} title={t.noMatch} hint={t.noMatchHint} />
      {/if}
    {/if}
  </div>
</div>

<style>
  .notices:has(:global(*)) {
    padding: 0 20px 12px;
  }
  .list {
    width: clamp(280px, 30%, 420px);
  }
  .total {
    padding: 8px 10px 2px;
  }
</style>
