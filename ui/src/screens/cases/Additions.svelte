<script lang="ts">
  import Button from '../../components/Button.svelte';
  import IconButton from '../../components/IconButton.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import TextBox from '../../components/TextBox.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { Case, Problem } from '../../lib/bindings';
  import { getDesk } from '../../lib/desk';
  import { size, when } from '../../lib/format';
  import { Download, Paperclip } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import { letterKeys } from '../../lib/keyboard';
  import { t } from './messages';

  /** What the officer adds to a case: notes and attachments. */
  let { shown }: { shown: Case } = $props();
  const { notes } = getDesk();
  const [noting, filing] = [new Action(), new Action()];
  let form: HTMLFormElement;
  let refusals = $state.raw<Problem[]>([]);
  let savedTo = $state<string | null>(null);
  const attachments = $derived(shown.files.filter((file) => file.role === 'attachment'));
  const note = $derived(notes.get(shown.id) ?? '');

  function addNote(event: SubmitEvent) {
    event.preventDefault();
    void noting.run(async () => notes.delete((await call('add_note', { id: shown.id, text: note })).id));
  }

  const attach = () =>
    filing.run(async () => {
      refusals = await call('attach', {
        id: shown.id,
        paths: await call('choose_paths', { choice: 'files' }),
      });
    });
  const save = (number: number) =>
    filing.run(async () => (savedTo = await call('save_case_file', { id: shown.id, number })));
</script>

<svelte:window onkeydown={letterKeys({ n: () => form.querySelector('textarea')?.focus() })} />

{#if attachments.length}
  <section class="stack tight">
    <h3>{t.attachments}</h3>
    <ul class="card stack tight">
      {#each attachments as file (file.number)}
        <li class="row">
          <Paperclip class="muted" />
          <span class="grow">
            {file.name}<br /><small class="muted">
              {size(file.size ?? 0)} · {file.added_by} · {when(file.added_at)}
            </small>
          </span>
          <IconButton icon={Download} label={t.saveFile(file.name)} onclick={() => save(file.number)} />
        </li>
      {/each}
    </ul>
    {#if savedTo}<Notice tone="good">{common.savedTo(savedTo)}</Notice>{/if}
  </section>
{/if}
<form class="stack tight" bind:this={form} onsubmit={addNote}>
  <TextBox
    label={t.note}
    rows={2}
    placeholder={t.noteHint}
    bind:value={() => note, (typed) => notes.set(shown.id, typed)}
  />
  <div class="row">
    <Button type="submit" busy={noting.busy} disabled={!note.trim()}>{t.addNote}</Button>
    <Button icon={Paperclip} busy={filing.busy} onclick={attach}>{t.attach}</Button>
  </div>
  <ProblemNotice problem={noting.problem ?? filing.problem} />
  {#each refusals as problem, index (index)}<ProblemNotice {problem} />{/each}
</form>
