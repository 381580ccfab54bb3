<script lang="ts">
  import { onMount } from 'svelte';
  import Button from '../../components/Button.svelte';
  import Field from '../../components/Field.svelte';
  import IconButton from '../../components/IconButton.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { Preview } from '../../lib/bindings';
  import { say } from '../../lib/i18n';
  import { ChevronLeft, ChevronRight, LoaderCircle, Lock } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import { t } from './messages';

  /** Drawing starts a process, so a document that is only passed over in the list is not drawn. */
  const SETTLE_MS = 120;

  /** `isLocked` is whether its text waits for the password. */
  let {
    sha256,
    isLocked,
    enlarged = $bindable(),
  }: { sha256: string; isLocked: boolean; enlarged: boolean } = $props();
  let preview = $state.raw<Preview>();
  let index = $state(0);
  let password = $state('');
  let tried = $state(false);
  let makesSearchable = $state(true);
  const [drawing, indexing] = [new Action(), new Action()];

  function draw(page: number) {
    return drawing.run(async () => {
      index = page;
      preview = await call('preview', { sha256, index, password });
    });
  }

  onMount(() => {
    const timer = setTimeout(() => draw(0), SETTLE_MS);
    return () => clearTimeout(timer);
  });

  async function unlock(event: SubmitEvent) {
    event.preventDefault();
    await draw(0);
    tried = true;
    if (isLocked && makesSearchable && drawing.problem?.code !== 'password_needed')
      await indexing.run(() => call('unlock_text', { sha256, password }));
  }
</script>

<figure>
  <ProblemNotice problem={indexing.problem} />
  {#if preview?.kind === 'page'}
    <figcaption class="row">
      <IconButton
        icon={ChevronLeft}
        label={t.previous}
        disabled={index === 0}
        onclick={() => draw(index - 1)}
      />
      <small>{t.page(index + 1, preview.pages)}</small>
      <IconButton
        icon={ChevronRight}
        label={t.next}
        disabled={index + 1 >= preview.pages}
        onclick={() => draw(index + 1)}
      />
      {#if drawing.busy}<LoaderCircle class="spin muted" />{/if}
      <span class="grow"></span>
      <button class="link" onclick={() => (enlarged = !enlarged)}>
        <small>{enlarged ? t.reduce : t.enlarge}</small>
      </button>
    </figcaption>
  {/if}
  {#if drawing.problem?.code === 'password_needed'}
    <form class="stack blank" onsubmit={unlock}>
      <p class="row top"><Lock class="muted" />{say(drawing.problem.message)}</p>
      <Field
        type="password"
        label={t.password}
        bind:value={password}
        hint={t.passwordHint}
        error={tried ? t.wrongPassword : undefined}
      />
      {#if isLocked}<label class="check">
          <input type="checkbox" bind:checked={makesSearchable} /><span>
            {t.makeSearchable}<small>{t.makeSearchableHint}</small>
          </span>
        </label>{/if}
      <Button type="submit">{t.show}</Button>
    </form>
  {:else if drawing.problem}
    <p class="blank muted" role="alert">{say(drawing.problem.message)}</p>
  {:else if preview?.kind === 'page'}
    <img src={preview.image} alt={t.page(index + 1, preview.pages)} />
  {:else if preview}
    <pre>{preview.text}</pre>
    {#if preview.truncated}<small class="muted">{t.truncated}</small>{/if}
  {:else}
    <p class="blank row muted"><LoaderCircle class="spin" />{common.loading}</p>
  {/if}
  {#if preview?.kind === 'page'}<small class="muted caveat">{t.approximate}</small>{/if}
</figure>

<style>
  .caveat {
    display: block;
    margin-top: 6px;
  }
  figure {
    padding: 6px 10px 10px;
    background: var(--sunken);
    border-radius: var(--radius);
  }
  figcaption {
    gap: 4px;
    margin-bottom: 4px;
  }
  img {
    display: block;
    width: 100%;
    box-shadow: 0 1px 4px #0003;
  }
  pre {
    max-height: 70vh;
    padding: 8px 4px;
    overflow-y: auto;
  }
  .blank {
    display: flex;
    align-items: center;
    justify-content: center;
    min-height: 320px;
    padding: 16px;
  }
  form.blank {
    align-items: stretch;
  }
</style>
