<script lang="ts">
  import Dialog from '../../components/Dialog.svelte';
  import DocumentRow from '../../components/DocumentRow.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import SearchBox from '../../components/SearchBox.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { Document } from '../../lib/bindings';
  import { t } from './messages';

  let { onpick, onclose }: { onpick: (document: Document) => void; onclose: () => void } = $props();
  let text = $state('');
  const listing = live(() => call('list_documents', { query: { text, limit: 50 } }));

  function pick(document: Document) {
    onpick(document);
    onclose();
  }
</script>

<Dialog title={t.fromArchive} {onclose}>
  <SearchBox label={t.searchArchive} bind:value={text} />
  <ProblemNotice problem={listing.problem} />
  <div class="results">
    {#each listing.value?.documents ?? [] as document (document.sha256)}
      <DocumentRow {document} onclick={() => pick(document)} />
    {/each}
    {#if listing.value?.total === 0}<p class="muted">{t.nothingArchived}</p>{/if}
  </div>
</Dialog>

<style>
  .results {
    height: 320px;
    overflow-y: auto;
  }
</style>
