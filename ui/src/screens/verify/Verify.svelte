<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Empty from '../../components/Empty.svelte';
  import JobProgress from '../../components/JobProgress.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { call } from '../../lib/backend';
  import type { Choice } from '../../lib/bindings';
  import { getDesk } from '../../lib/desk';
  import { FileSearch, FileText, FlaskConical, FolderOpen } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import { shell } from '../../lib/shell.svelte';
  import { t } from './messages';
  import Result from './Result.svelte';
  import Results from './Results.svelte';

  const { verifying } = getDesk();
  let pasted = $state('');
  const report = $derived(verifying.report);
  const file = $derived(report?.files[verifying.selected]);
  const busy = $derived(verifying.checking.busy);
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

{#if report && file}
  <div class="screen">
    <header class="row">
      <h1>{common.verify}</h1>
      {@render pasteBox()}
      {@render pickers()}
    </header>
    <div class="panes">
      {#if report.files.length > 1 || report.ignored.length}<Results
          {report}
          bind:selected={verifying.selected}
        />{/if}
      <div class="pane detail">
        <div class="stack result">
          {#if report.cancelled}<Notice tone="warn">{t.cancelled}</Notice>{/if}
          {#key verifying.selected}
            <Result {file} scope={report.scopes.find((scope) => scope.basis === file.basis)} />
          {/key}
        </div>
      </div>
    </div>
  </div>
{:else}
  <div class="page">
    <div class="stack narrow">
      <h1>{common.verify}</h1>
      {#if busy}<JobProgress job="verify" />{/if}
      {#if report?.cancelled}<Notice tone="warn">{t.cancelled}</Notice>{/if}
      <ProblemNotice problem={verifying.checking.problem} />
      <div class="zone">
        <Empty icon={FileSearch} title={t.dropHere} hint={t.dropHint}>
          {@render pickers()}
          {#if shell.isDemo}<Button icon={FlaskConical} disabled={busy} onclick={() => choose('samples')}>
              {t.samples}
            </Button>{/if}
        </Empty>
      </div>
      {@render pasteBox()}
    </div>
  </div>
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
