<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Empty from '../../components/Empty.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { appearance } from '../../lib/appearance.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { Choice } from '../../lib/bindings';
  import { getDesk } from '../../lib/desk';
  import { Download, FlaskConical, FolderOpen, Sheet } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import { shell } from '../../lib/shell.svelte';
  import { takesFiles } from './batch.svelte';
  import { t } from './messages';

  const { batch } = getDesk();
  const { draft } = batch;
  const action = new Action();
  let savedTo = $state<string | null>(null);

  const choose = (choice: Choice) =>
    action.run(async () => batch.take({ paths: await call('choose_paths', { choice }) }));
  const saveBlank = () =>
    action.run(async () => {
      savedTo = await call('save_batch_template', {
        kind: draft.kind,
        template: draft.options.template,
        language: appearance.language,
      });
    });

  function paste(event: ClipboardEvent) {
    if (takesFiles(draft.kind) || document.querySelector('dialog[open]')) return;
    event.preventDefault();
    batch.take({ pasted: event.clipboardData?.getData('text/plain') ?? '' });
  }
</script>

<svelte:window onpaste={paste} />

<div class="zone">
  {#if takesFiles(draft.kind)}
    <Empty icon={FolderOpen} title={t.dropFolder} hint={t.previewFirst}>
      <Button primary icon={FolderOpen} onclick={() => choose('folders')}>{common.chooseFolder}</Button>
      {#if shell.isDemo}<Button icon={FlaskConical} onclick={() => choose('samples')}>{t.sample}</Button>{/if}
    </Empty>
  {:else}
    <Empty icon={Sheet} title={t.dropTable} hint={t.previewFirst}>
      <Button primary icon={Sheet} onclick={() => choose('file')}>{t.chooseTable}</Button>
      <Button icon={Download} onclick={saveBlank}>{t.blank}</Button>
      {#if shell.isDemo}<Button icon={FlaskConical} onclick={() => choose('sample_table')}>
          {t.sample}
        </Button>{/if}
    </Empty>
    <input
      aria-label={t.paste}
      placeholder={t.paste}
      autocomplete="off"
      onbeforeinput={(event) => event.preventDefault()}
    />
  {/if}
</div>
<ProblemNotice problem={action.problem} />
{#if savedTo}<Notice tone="good">{common.savedTo(savedTo)}</Notice>{/if}

<style>
  .zone {
    background: var(--surface);
  }
  .zone :global(.empty) {
    max-width: none;
    padding-block: 16px 24px;
  }
  input {
    text-align: center;
  }
</style>
