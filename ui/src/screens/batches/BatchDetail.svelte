<script lang="ts">
  import Badge from '../../components/Badge.svelte';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import IconButton from '../../components/IconButton.svelte';
  import Notice from '../../components/Notice.svelte';
  import OriginBadge from '../../components/OriginBadge.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import SaveAs from '../../components/SaveAs.svelte';
  import SignInCard from '../../components/SignInCard.svelte';
  import { Action, live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { getDesk } from '../../lib/desk';
  import { when } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import { ArrowLeft, Download, Pause, Play, RotateCcw, Trash } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import { shell } from '../../lib/shell.svelte';
  import { kinds, stateLooks, stateWords, t } from './messages';
  import Rows from './Rows.svelte';

  let { number }: { number: number } = $props();
  const desk = getDesk().batch;
  const shown = live(() => {
    void desk.sending.busy;
    return call('show_batch', { number });
  });
  const needsPerson = $derived(shown.value?.kind === 'approve' && shown.value.state === 'paused');
  const agetic = live(async () => (needsPerson ? call('agetic_status') : undefined));
  const action = new Action();
  let asking = $state<'save' | 'retry' | 'discard'>();

  function retry() {
    asking = undefined;
    void desk.send(number, true);
  }

  const discard = () =>
    action.run(async () => {
      asking = undefined;
      await call('discard_batch', { number });
      shell.go({ screen: 'batches' });
    });
</script>

<div class="page">
  <div class="stack">
    <div class="row">
      <IconButton icon={ArrowLeft} label={common.back} onclick={() => shell.go({ screen: 'batches' })} />
      <h1>{t.batch(number)}</h1>
      {#if shown.value}
        {@const { state, counts, origin } = shown.value}
        <Badge look={stateLooks[state]} label={stateWords[state]} />
        <OriginBadge {origin} />
        <span class="grow"></span>
        {#if state === 'running'}
          <Button icon={Pause} onclick={() => action.run(() => call('pause_batch', { number }))}>
            {t.pause}
          </Button>
        {:else}
          {#if counts.failed}<Button
              icon={RotateCcw}
              disabled={desk.sending.busy}
              onclick={() => (asking = 'retry')}
            >
              {t.retry}
            </Button>{/if}
          {#if state === 'paused'}
            <Button primary icon={Play} busy={desk.sending.busy} onclick={() => desk.send(number)}>
              {t.resume}
            </Button>
          {/if}
        {/if}
        <Button primary={state === 'finished'} icon={Download} onclick={() => (asking = 'save')}>
          {t.saveResult}
        </Button>
      {/if}
    </div>
    <ProblemNotice
      problem={shown.problem ??
        action.problem ??
        (desk.sendingNumber === number ? desk.sending.problem : undefined)}
    />
    {#if shown.value}
      {@const { kind, name, state, counts, fields, problem, created_at } = shown.value}
      {@const done = counts.sent + counts.failed}
      <div class="stack tight">
        <p class="muted">{kinds[kind]} · {name || t.pasted} · {when(created_at)}</p>
        {#if state !== 'finished'}<progress aria-label={t.progress} max={done + counts.waiting} value={done}
          ></progress>{/if}
      </div>
      {#if problem}<Notice tone={state === 'running' ? 'warn' : 'bad'}>{say(problem.message)}</Notice>{/if}
      {#if agetic.value}<SignInCard status={agetic.value.sign_in} />{/if}
      <Rows {counts} {fields} load={(page) => call('batch_rows', { number, page })} />
      {#if state !== 'running' && counts.waiting + counts.invalid}
        <div class="row"><Button icon={Trash} onclick={() => (asking = 'discard')}>{t.discard}</Button></div>
      {/if}
    {/if}
  </div>
</div>

{#if asking === 'save'}
  <Dialog title={t.saveResult} onclose={() => (asking = undefined)}>
    <p class="muted">{t.saveResultHint}</p>
    <SaveAs formats={['xlsx', 'csv']} save={(how) => call('save_batch_result', { number, ...how })} />
  </Dialog>
{:else if asking}
  <Dialog title={t[asking]} onclose={() => (asking = undefined)}>
    <p>{t[`${asking}Hint`]}</p>
    <div class="row">
      <Button onclick={() => (asking = undefined)}>{common.cancel}</Button>
      {#if asking === 'retry'}<Button primary icon={RotateCcw} onclick={retry}>{t.retry}</Button>
      {:else}<Button danger icon={Trash} onclick={discard}>{t.discard}</Button>{/if}
    </div>
  </Dialog>
{/if}
