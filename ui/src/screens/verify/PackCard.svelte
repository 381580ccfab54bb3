<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Field from '../../components/Field.svelte';
  import Notice from '../../components/Notice.svelte';
  import Value from '../../components/Value.svelte';
  import { appearance } from '../../lib/appearance.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { fileName, when } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import { FileArchive, Pin } from '../../lib/icons';
  import { t as evidence } from '../evidence/messages';
  import { t } from './messages';
  import PackLine from './PackLine.svelte';
  import type { VerifyState } from './state.svelte';

  let { verifying }: { verifying: VerifyState } = $props();
  const pinning = new Action();
  let pasted = $state('');
  const { pack, packPath } = $derived(verifying);
  const pinned = $derived(appearance.preferences.pinned_key);
  const busy = $derived(verifying.checking.busy);
  const choose = async (choice: 'file' | 'folder') =>
    verifying.openPack((await call('choose_paths', { choice }))[0]);

  const pin = (key: string | null) =>
    pinning.run(async () => {
      await appearance.choose({ pinned_key: key === null ? null : await call('tidy_key', { pasted: key }) });
      pasted = '';
      await verifying.openPack(packPath);
    });

  function submit(event: SubmitEvent) {
    event.preventDefault();
    void pin(pasted);
  }
</script>

{#if !packPath}
  <section class="card row">
    <p class="grow">
      <strong>{t.withPack}.</strong> <span class="muted">{t.withPackHint}</span>
      <button class="link" disabled={busy} onclick={() => choose('folder')}>{t.unpacked}</button>
    </p>
    <Button icon={FileArchive} disabled={busy} onclick={() => choose('file')}>{t.openPack}</Button>
  </section>
{:else}
  <section class="card stack tight">
    <div class="row">
      <FileArchive class="muted" />
      <h2 class="clip grow" title={packPath}>{fileName(packPath)}</h2>
      <Button disabled={busy} onclick={() => verifying.closePack()}>{t.closePack}</Button>
    </div>
    {#if pack}
      <PackLine {pack} />
      {#each pack.warnings as warning, index (index)}<Notice tone="warn">{say(warning)}</Notice>{/each}
    {/if}
    <dl class="facts">
      {#if pack}
        <dt>{t.exported}</dt>
        <dd>{when(pack.created_at)} · {pack.created_by}</dd>
        <dt>{t.holds}</dt>
        <dd>
          {[say(pack.selection), evidence.cases(pack.cases), evidence.documents(pack.documents)].join(' · ')}
        </dd>
        <dt>{t.signedWith}</dt>
        <dd><Value text={pack.public_key} /></dd>
      {/if}
      {#if pinned}
        <dt>{t.expectedKey}</dt>
        <dd>
          <code>{pinned}</code>
          <button class="link" disabled={busy} onclick={() => pin(null)}>{t.unpin}</button>
        </dd>
      {/if}
    </dl>
    {#if !pinned && pack}
      <form class="row top" onsubmit={submit}>
        <div class="grow">
          <Field
            label={t.expectedKey}
            placeholder="RW…"
            class="mono"
            hint={t.expectedKeyHint}
            error={pinning.problem && say(pinning.problem.message)}
            bind:value={pasted}
          />
        </div>
        <span class="pin">
          <Button type="submit" icon={Pin} disabled={busy || !pasted.trim()}>{t.pin}</Button>
        </span>
      </form>
    {/if}
  </section>
{/if}

<style>
  .pin {
    margin-top: 24px;
  }
</style>
