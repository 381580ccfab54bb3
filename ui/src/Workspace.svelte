<script lang="ts">
  import { onMount } from 'svelte';
  import { SvelteMap } from 'svelte/reactivity';
  import { Action } from './lib/async.svelte';
  import { onSignal } from './lib/backend';
  import { setDesk } from './lib/desk';
  import { phrases } from './lib/i18n';
  import { Upload } from './lib/icons';
  import { shell } from './lib/shell.svelte';
  import Audit from './screens/audit/Audit.svelte';
  import { BatchDesk } from './screens/batches/batch.svelte';
  import BatchDetail from './screens/batches/BatchDetail.svelte';
  import Batches from './screens/batches/Batches.svelte';
  import Bmonkey from './screens/bmonkey/Bmonkey.svelte';
  import Cases from './screens/cases/Cases.svelte';
  import Consents from './screens/consents/Consents.svelte';
  import Documents from './screens/documents/Documents.svelte';
  import { ImportState } from './screens/documents/import.svelte';
  import Home from './screens/home/Home.svelte';
  import Inbox from './screens/inbox/Inbox.svelte';
  import { CheckState } from './screens/modo/check.svelte';
  import PcpCheck from './screens/modo/PcpCheck.svelte';
  import NewRequest from './screens/request/NewRequest.svelte';
  import { RequestState } from './screens/request/request.svelte';
  import Settings from './screens/settings/Settings.svelte';
  import Tour from './screens/tours/Tour.svelte';
  import Tours from './screens/tours/Tours.svelte';
  import Verify from './screens/verify/Verify.svelte';
  import { VerifyState } from './screens/verify/state.svelte';
  import Sidebar from './Sidebar.svelte';

  const desk = setDesk({
    importing: new ImportState(),
    verifying: new VerifyState(),
    request: new RequestState(),
    batch: new BatchDesk(),
    checking: new CheckState(),
    jobs: { export: new Action(), integrity: new Action(), backup: new Action() },
    notes: new SvelteMap(),
  });
  const t = phrases({
    verify: ['Suelte para verificar', 'Drop to verify'],
    request: ['Suelte para añadir a la solicitud', 'Drop to add to the request'],
    batches: ['Suelte para preparar un lote', 'Drop to prepare a batch'],
    documents: ['Suelte para archivar', 'Drop to archive'],
  });
  let hovering = $state(false);
  const place = $derived(shell.place);
  /** A tour takes the whole window. */
  const tour = $derived(place.screen === 'tours' ? place.tour : undefined);
  const dropTarget = $derived(
    place.screen === 'verify' || place.screen === 'batches'
      ? place.screen
      : desk.request.takeFiles
        ? 'request'
        : 'documents',
  );

  function drop(paths: string[]) {
    if (dropTarget === 'verify') return desk.verifying.dropped(paths);
    if (dropTarget === 'batches') {
      if (place.screen === 'batches' && place.number) shell.go({ screen: 'batches' });
      return desk.batch.take({ paths });
    }
    if (dropTarget === 'request') return desk.request.takeFiles?.(paths);
    if (place.screen !== 'documents') shell.go({ screen: 'documents' });
    return desk.importing.start(paths);
  }

  onMount(() =>
    onSignal((signal) => {
      if (signal.kind === 'changed') shell.revision += 1;
      else if (signal.kind === 'hovering') hovering = signal.over;
      else void drop(signal.paths);
    }),
  );
</script>

<div class="workspace">
  {#if !tour}<Sidebar />{/if}
  <main>
    {#key place}
      {#if place.screen === 'documents'}
        <Documents sha256={place.sha256} text={place.text} />
      {:else if place.screen === 'request'}
        <NewRequest document={place.document} provider={place.provider} />
      {:else if place.screen === 'batches' && place.number}
        <BatchDetail number={place.number} />
      {:else if place.screen === 'batches'}
        <Batches />
      {:else if tour}
        <Tour {...tour} />
      {:else if place.screen === 'tours'}
        <Tours />
      {:else if place.screen === 'cases'}
        <Cases id={place.id} view={place.view} text={place.text} />
      {:else if place.screen === 'consents' && place.isChecking}
        <PcpCheck />
      {:else if place.screen === 'consents'}
        <Consents id={place.id} />
      {:else if place.screen === 'bmonkey'}
        <Bmonkey page={place.page} />
      {:else if place.screen === 'audit'}
        <Audit page={place.page} text={place.text} />
      {:else if place.screen === 'settings'}
        <Settings section={place.section} />
      {:else if place.screen === 'verify'}
        <Verify verifying={desk.verifying} />
      {:else if place.screen === 'home' && place.isInbox}
        <Inbox />
      {:else}
        <Home />
      {/if}
    {/key}
    {#if hovering}<div class="drop"><Upload />{t[dropTarget]}</div>{/if}
  </main>
</div>

<style>
  .workspace {
    display: flex;
    height: 100%;
  }
  main {
    position: relative;
    flex: 1;
    min-width: 0;
  }
  .drop {
    position: absolute;
    inset: 12px;
    display: flex;
    align-items: center;
    justify-content: center;
    gap: 10px;
    font-size: 18px;
    font-weight: 600;
    color: var(--accent-ink);
    pointer-events: none;
    background: var(--accent-wash);
    border: 2px dashed var(--accent);
    border-radius: 12px;
    opacity: 0.95;
  }
</style>
