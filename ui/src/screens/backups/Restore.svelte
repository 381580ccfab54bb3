<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Field from '../../components/Field.svelte';
  import JobProgress from '../../components/JobProgress.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { Restored } from '../../lib/bindings';
  import { fileName, when } from '../../lib/format';
  import { FileArchive, FolderOpen, History, KeyRound } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import { shell } from '../../lib/shell.svelte';
  import Keychain from '../entry/Keychain.svelte';
  import Damage from './Damage.svelte';
  import { t } from './messages';

  /** `elsewhere` restores into a chosen folder, and not as the organisation's workspace. */
  let { elsewhere = false, onback }: { elsewhere?: boolean; onback?: () => void } = $props();
  const [restoring, opening] = [new Action(), new Action()];
  let chosen = $state<{ file?: string; folder?: string }>({});
  let [key, useKeychain] = $state(['', true]);
  let restored = $state.raw<Restored>();
  const isReady = $derived(chosen.file && key.trim() && (chosen.folder || !elsewhere));

  async function choose(choice: 'file' | 'folder') {
    chosen[choice] = (await call('choose_paths', { choice }))[0] ?? chosen[choice];
  }

  function restore(event: SubmitEvent) {
    event.preventDefault();
    const asked = { path: chosen.file ?? '', recovery_key: key, folder: chosen.folder ?? null };
    void restoring.run(async () => (restored = await call('restore', asked)));
  }

  const open = () =>
    opening.run(async () =>
      shell.enter(await call('unlock', { recovery_key: key, use_keychain: useKeychain })),
    );
</script>

{#if restored}
  <Notice tone="good">
    {t.restored(restored.home, when(restored.outcome.created_at))}
    {t.checked(restored.outcome.files)}.
  </Notice>
  <Damage outcome={restored.outcome} />
  {#if !elsewhere}
    <Keychain bind:checked={useKeychain} />
    <ProblemNotice problem={opening.problem} />
    <div class="row">
      <Button primary icon={KeyRound} busy={opening.busy} onclick={open}>{t.open}</Button>
    </div>
  {/if}
{:else if restoring.busy}
  <JobProgress job="restore" />
{:else}
  <form class="stack" onsubmit={restore}>
    <p class="muted">{elsewhere ? t.elsewhereHint : t.restoreHint}</p>
    <div class="row">
      <Button icon={FileArchive} onclick={() => choose('file')}>{t.chooseBackup}</Button>
      <span class="clip grow" title={chosen.file}>{fileName(chosen.file ?? '')}</span>
    </div>
    {#if elsewhere}
      <div class="row">
        <Button icon={FolderOpen} onclick={() => choose('folder')}>{t.chooseDestination}</Button>
        <span class="clip grow" title={chosen.folder}>{chosen.folder}</span>
      </div>
    {/if}
    <Field label={t.recoveryKey} bind:value={key} placeholder="AGE-SECRET-KEY-1…" class="mono" />
    <ProblemNotice problem={restoring.problem} />
    <div class="row">
      {#if onback}<Button onclick={onback}>{common.back}</Button>{/if}
      <span class="grow"></span>
      <Button primary type="submit" icon={History} disabled={!isReady}>{t.start}</Button>
    </div>
  </form>
{/if}
