<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Empty from '../../components/Empty.svelte';
  import IconButton from '../../components/IconButton.svelte';
  import JobProgress from '../../components/JobProgress.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import SaveAs from '../../components/SaveAs.svelte';
  import { call } from '../../lib/backend';
  import type { Choice } from '../../lib/bindings';
  import { ArrowLeft, Download, FileSearch, FileText, FlaskConical, FolderOpen } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import { shell } from '../../lib/shell.svelte';
  import Absent from './Absent.svelte';
  import FolderAudit from './FolderAudit.svelte';
  import { t } from './messages';
  import PackCard from './PackCard.svelte';
  import PackLine from './PackLine.svelte';
  import Result from './Result.svelte';
  import Results from './Results.svelte';
  import type { VerifyState } from './state.svelte';

  /** With `onback` there is no workspace, and only a pack can be checked against. */
  let { verifying, onback }: { verifying: VerifyState; onback?: () => void } = $props();
  let [pasted, isSaving] = $state(['', false]);
  const report = $derived(verifying.report);
  const file = $derived(report?.files[verifying.selected]);
  const absent = $derived(report?.missing?.documents[verifying.selected - report.files.length]);
  const busy = $derived(verifying.checking.busy);
  const isAboutPack = $derived(!!onback || !!verifying.packPath);
  const choose = async (choice: Choice) => verifying.files(await call('choose_paths', { choice }));

  function lookUp(event: SubmitEvent) {
    event.preventDefault();
    void verifying.lookUp(pasted);
  }
</script>

{#snippet pickers()}
  <Button primary icon={FileText} disabled={busy} onclick={() => choose('files')}>
    {common.chooseFiles}
  </Button>
  <Button icon={FolderOpen} disabled={busy} onclick={() => choose('folders')}>{common.chooseFolder}</Button>
{/snippet}

{#snippet pasteBox()}
  <form class="row grow" onsubmit={lookUp}>
    <input
      bind:value={pasted}
      aria-label={t.paste}
      placeholder={t.pasteHint}
      autocomplete="off"
      spellcheck="false"
    />
    <Button type="submit" disabled={busy || !pasted.trim()}>{t.lookUp}</Button>
  </form>
{/snippet}

{#if report && (file || absent)}
  <div class="screen">
    <header class="row">
      <IconButton icon={ArrowLeft} label={common.back} onclick={() => (verifying.report = undefined)} />
      <h1>{common.verify}</h1>
      {@render pasteBox()}
      {@render pickers()}
      <Button icon={Download} onclick={() => (isSaving = true)}>{t.report}</Button>
    </header>
    <div class="panes">
      {#if report.files.length > 1 || report.ignored.length || report.missing}<Results
          {report}
          bind:selected={verifying.selected}
        />{/if}
      <div class="pane detail">
        <div class="stack result">
          {#if report.cancelled}<Notice tone="warn">{t.cancelled}</Notice>{/if}
          {#if report.pack}<PackLine pack={report.pack} />{/if}
          {#key verifying.selected}
            {#if file}
              <Result
                {file}
                scope={report.scopes.find((scope) => scope.basis === file.basis)}
                inPack={!!report.pack}
              />
            {:else if absent}
              <Absent document={absent} inPack={!!report.pack} />
            {/if}
          {/key}
        </div>
      </div>
    </div>
  </div>
{:else}
  <div class="page">
    <div class="stack narrow">
      <div class="row">
        {#if onback}<IconButton icon={ArrowLeft} label={common.back} onclick={onback} />{/if}
        <h1>{common.verify}</h1>
      </div>
      {#if busy}<JobProgress job="verify" />{/if}
      {#if report}<Notice tone="warn">{report.cancelled ? t.cancelled : t.nothingThere}</Notice>{/if}
      <ProblemNotice problem={verifying.checking.problem} />
      {#if isAboutPack}<PackCard {verifying} />{/if}
      {#if !isAboutPack || verifying.pack}
        <div class="zone">
          <Empty icon={FileSearch} title={t.dropHere} hint={verifying.pack ? t.dropHintPack : t.dropHint}>
            {@render pickers()}
            {#if shell.isDemo}<Button icon={FlaskConical} disabled={busy} onclick={() => choose('samples')}>
                {t.samples}
              </Button>{/if}
          </Empty>
        </div>
        {@render pasteBox()}
        <FolderAudit {verifying} />
      {/if}
      {#if !isAboutPack}<PackCard {verifying} />{/if}
    </div>
  </div>
{/if}

{#if isSaving}
  <Dialog title={t.saveReport} onclose={() => (isSaving = false)}>
    <p class="muted">{t.saveReportHint}</p>
    <SaveAs formats={['pdf', 'xlsx', 'csv']} save={(how) => call('save_report', how)} />
  </Dialog>
{/if}

<style>
  header form {
    margin-inline: 24px 12px;
  }
  .zone {
    padding: 40px 0;
    background: var(--surface);
    border: 1.5px dashed var(--line-strong);
    border-radius: 12px;
  }
  .result {
    max-width: 820px;
    margin-inline: auto;
  }
</style>
