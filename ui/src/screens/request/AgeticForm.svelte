<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Field from '../../components/Field.svelte';
  import IconButton from '../../components/IconButton.svelte';
  import JobProgress from '../../components/JobProgress.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import SignInCard from '../../components/SignInCard.svelte';
  import { Action, live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { getDesk } from '../../lib/desk';
  import { size } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import { Archive, FileText, Send, Upload, X } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import ArchivePicker from './ArchivePicker.svelte';
  import { t } from './messages';
  import NotSetUp from './NotSetUp.svelte';
  import Purpose from './Purpose.svelte';

  const { request } = getDesk();
  const draft = request.agetic;
  const status = live(() => call('agetic_status'));
  const review = live(async () => (draft.entries.length ? call('review_draft', { draft: draft.wire }) : []));
  const sending = new Action();
  let picking = $state(false);
  const lacking = $derived(
    !status.value?.sign_in.person ? t.needsPerson : !draft.entries.length ? t.needsDocument : '',
  );

  $effect(() => {
    request.takeFiles = (paths) => draft.addFiles(paths);
    return () => (request.takeFiles = undefined);
  });

  function send(event: SubmitEvent) {
    event.preventDefault();
    void sending.run(async () => (request.sent = await draft.send()));
  }
</script>

<ProblemNotice problem={status.problem} />
{#if status.value?.readiness.missing}
  <NotSetUp provider="agetic" />
{:else if status.value}
  {@const { limits, origin } = status.value.readiness}
  <Purpose provider="agetic" {origin} />
  <section class="stack tight">
    <h2>{t.who}</h2>
    <SignInCard status={status.value.sign_in} />
  </section>
  <form class="stack" onsubmit={send}>
    <section class="stack tight">
      <h2>{t.what}</h2>
      {#each draft.entries as entry, index (entry.document.sha256)}
        <div class="card stack tight">
          <div class="row">
            <FileText class="muted" />
            <strong class="clip">{entry.document.name}</strong>
            <small class="muted grow size">{size(entry.document.size)}</small>
            <IconButton icon={X} label={t.remove} onclick={() => draft.entries.splice(index, 1)} />
          </div>
          <Field
            label={t.description}
            bind:value={entry.description}
            hint={index === 0 ? t.descriptionHint : undefined}
          />
        </div>
      {/each}
      {#if draft.adding.busy}
        <JobProgress job="import" />
      {:else if draft.entries.length < limits.documents}
        <div class="zone row">
          <span class="muted grow">{t.limits(limits.documents, size(limits.bytes))}</span>
          <Button
            icon={Upload}
            onclick={async () => draft.addFiles(await call('choose_paths', { choice: 'files' }))}
          >
            {common.chooseFiles}
          </Button>
          <Button icon={Archive} onclick={() => (picking = true)}>{t.fromArchive}</Button>
        </div>
      {/if}
      {#each draft.refusals as refusal, index (index)}<Notice tone="bad">{say(refusal)}</Notice>{/each}
      <ProblemNotice problem={draft.adding.problem ?? review.problem} />
      {#if !review.problem}
        {#each review.value ?? [] as warning, index (index)}<Notice tone="warn">{say(warning)}</Notice>{/each}
      {/if}
    </section>
    <Field label={t.reference} bind:value={draft.reference} hint={t.referenceHint} />
    <ProblemNotice problem={sending.problem} />
    <div class="row pinned">
      <Button primary type="submit" icon={Send} busy={sending.busy} disabled={!!lacking || !!review.problem}>
        {t.send}
      </Button>
      <span class="muted">{lacking}</span>
    </div>
  </form>
{/if}

{#if picking}<ArchivePicker
    onpick={(document) => draft.add(document)}
    onclose={() => (picking = false)}
  />{/if}

<style>
  .size {
    min-width: max-content;
  }
</style>
