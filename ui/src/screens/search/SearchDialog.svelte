<script lang="ts">
  import { tick } from 'svelte';
  import CaseRow from '../../components/CaseRow.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import DocumentRow from '../../components/DocumentRow.svelte';
  import Empty from '../../components/Empty.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import SearchBox from '../../components/SearchBox.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { counted, phrases } from '../../lib/i18n';
  import { Search } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import { shell, type Place } from '../../lib/shell.svelte';

  const [CASES, DOCUMENTS] = [3, 8];

  let { onclose }: { onclose: () => void } = $props();
  const t = phrases({
    box: [
      'Texto, nombre, documento, referencia, huella o transacción',
      'Text, name, ID number, reference, digest or transaction',
    ],
    everything: ['Busque en todos los documentos y casos', 'Search all documents and cases'],
    hint: [
      'Dan igual las tildes, las mayúsculas, los puntos y los guiones.',
      'Accents, case, dots and hyphens make no difference.',
    ],
    noMatch: ['Nada coincide', 'Nothing matches'],
    noMatchHint: [
      'Pruebe con menos palabras. Los escaneos solo se encuentran por su nombre.',
      'Try fewer words. Scans are found by name only.',
    ],
    allCases: ['Ver todos los casos que coinciden', 'See all the cases that match'],
    allDocuments: ['Ver todos los documentos que coinciden', 'See all the documents that match'],
    unread: [
      counted('documento aún no se ha leído', 'documentos aún no se han leído'),
      counted('document has not been read yet', 'documents have not been read yet'),
    ],
    unreadHint: ['; su texto irá apareciendo.', '; their text will turn up as they are.'],
    keys: [
      '↑ ↓ para elegir · Enter para abrir · Esc para cerrar',
      '↑ ↓ to choose · Enter to open · Esc to close',
    ],
  });
  let [text, position] = $state(['', 0]);
  let list: HTMLElement;
  const found = live(async () => {
    const typed = text;
    return { typed, ...(await call('search', { text: typed, limit: DOCUMENTS })) };
  });
  const cases = $derived(found.value?.cases.slice(0, CASES) ?? []);
  const documents = $derived(found.value?.documents ?? []);
  const hasMoreCases = $derived((found.value?.cases.length ?? 0) > CASES);
  const firstDocument = $derived(cases.length + Number(hasMoreCases));

  function open(place: Place) {
    shell.go(place);
    onclose();
  }

  async function steer(event: KeyboardEvent) {
    if (!(event.target instanceof HTMLInputElement) || event.isComposing) return;
    const [rows, step] = [
      list.querySelectorAll<HTMLElement>('.item'),
      { ArrowDown: 1, ArrowUp: -1 }[event.key],
    ];
    // The box would take the first Escape for itself.
    if (event.key === 'Escape') return onclose();
    if (event.key === 'Enter' && found.value?.typed === text) return rows[position]?.click();
    if (!step || !rows.length) return;
    event.preventDefault();
    position = (position + step + rows.length) % rows.length;
    await tick();
    rows[position]?.scrollIntoView({ block: 'nearest' });
  }
</script>

<svelte:window onkeydown={steer} />

<Dialog title={common.search} width="medium" {onclose}>
  <SearchBox label={t.box} bind:value={() => text, (typed) => ([text, position] = [typed, 0])} />
  <ProblemNotice problem={found.problem} />
  <div class="results" bind:this={list}>
    {#if cases.length}<h3>{common.cases}</h3>{/if}
    {#each cases as summary, index (summary.id)}
      <CaseRow
        {summary}
        current={index === position}
        onclick={() => open({ screen: 'cases', id: summary.id })}
      />
    {/each}
    {#if hasMoreCases}
      <button
        class="item link"
        aria-current={position === cases.length}
        onclick={() => open({ screen: 'cases', view: 'all', text })}
      >
        {t.allCases}
      </button>
    {/if}
    {#if documents.length}<h3>{common.documents}</h3>{/if}
    {#each documents as document, index (document.sha256)}
      <DocumentRow
        {document}
        passage={document.passage}
        current={firstDocument + index === position}
        onclick={() => open({ screen: 'documents', sha256: document.sha256, text })}
      />
    {/each}
    {#if found.value && found.value.total > documents.length}
      <button
        class="item link"
        aria-current={position === firstDocument + documents.length}
        onclick={() => open({ screen: 'documents', text })}
      >
        {t.allDocuments}
      </button>
    {/if}
    {#if !found.value?.typed.trim()}
      <Empty icon={Search} title={t.everything} hint={t.hint} />
    {:else if !cases.length && !documents.length}
      <Empty icon={Search} title={t.noMatch} hint={t.noMatchHint} />
    {/if}
  </div>
  {#if found.value?.unread}<Notice tone="plain">{t.unread(found.value.unread)}{t.unreadHint}</Notice>{/if}
  <small class="muted">{t.keys}</small>
</Dialog>

<style>
  .results {
    height: calc(80vh - 230px);
    margin-inline: -10px;
    overflow-y: auto;
  }
  h3 {
    padding: 4px 10px;
  }
</style>
