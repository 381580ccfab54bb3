<script lang="ts">
  import { onMount } from 'svelte';
  import Button from '../../components/Button.svelte';
  import Copy from '../../components/Copy.svelte';
  import Field from '../../components/Field.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { ArrowLeft, Printer } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import { shell } from '../../lib/shell.svelte';
  import Keychain from './Keychain.svelte';
  import { t } from './messages';

  const ENDING = 6;
  const PREFIX = 'AGE-SECRET-KEY-1';

  let { onback }: { onback: () => void } = $props();
  let key = $state('');
  let confirming = $state(false);
  let ending = $state('');
  let officer = $state('');
  let useKeychain = $state(true);
  let wrongEnding = $state(false);
  const action = new Action();
  // Grouped from the end, so that the last group is what the next step asks for.
  const groups = $derived(key.slice(PREFIX.length).split(new RegExp(`(?=(?:.{${ENDING}})+$)`)));

  onMount(() => action.run(async () => (key = await call('new_recovery_key'))));

  function create(event: SubmitEvent) {
    event.preventDefault();
    wrongEnding =
      ending.replace(/\s/g, '').toUpperCase().replaceAll('O', '0').slice(-ENDING) !== key.slice(-ENDING);
    if (wrongEnding) return;
    void action.run(async () =>
      shell.enter(await call('create_workspace', { officer, use_keychain: useKeychain })),
    );
  }
</script>

<div>
  <small class="muted">{t.step(confirming ? 2 : 1)}</small>
  <h1>{confirming ? t.confirmTitle : t.keyTitle}</h1>
</div>
{#if confirming}
  <form class="stack" onsubmit={create}>
    <p class="muted">{t.confirmHint}</p>
    <Field
      label={t.ending(ENDING)}
      bind:value={ending}
      oninput={() => (wrongEnding = false)}
      error={wrongEnding ? t.wrongEnding : undefined}
      class="mono"
      autofocus
    />
    <Field label={t.officer} bind:value={officer} hint={t.officerHint} maxlength={120} />
    <Keychain bind:checked={useKeychain} />
    <ProblemNotice problem={action.problem} />
    <div class="row">
      <Button icon={ArrowLeft} onclick={() => (confirming = false)}>{common.back}</Button>
      <span class="grow"></span>
      <Button primary type="submit" busy={action.busy}>{t.create}</Button>
    </div>
  </form>
{:else}
  <p class="muted">{t.keyHint}</p>
  <p class="key card">
    <span class="prefix">{PREFIX}</span>{#each groups as group, index (index)}<span>{group}</span>{/each}
  </p>
  <ProblemNotice problem={action.problem} />
  <div class="row">
    <Button icon={ArrowLeft} onclick={onback}>{common.back}</Button>
    <span class="grow"></span>
    <Button icon={Printer} onclick={() => action.run(() => call('print_page'))}>{t.print}</Button>
    <Copy text={key} label={common.copy} />
    <Button primary disabled={!key} onclick={() => (confirming = true)}>{t.kept}</Button>
  </div>
{/if}

<style>
  .key {
    display: grid;
    grid-template-columns: repeat(5, max-content);
    gap: 6px 24px;
    justify-content: center;
    padding: 20px;
    font: 18px var(--mono);
  }
  .prefix {
    grid-column: 1 / -1;
  }
</style>
