<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Copy from '../../components/Copy.svelte';
  import Empty from '../../components/Empty.svelte';
  import Field from '../../components/Field.svelte';
  import IconButton from '../../components/IconButton.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Select from '../../components/Select.svelte';
  import Simulated from '../../components/Simulated.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { PcpCheck } from '../../lib/bindings';
  import { getDesk } from '../../lib/desk';
  import { when } from '../../lib/format';
  import { ArrowLeft, ListChecks, LoaderCircle, Play } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import { shell } from '../../lib/shell.svelte';
  import NotSetUp from '../request/NotSetUp.svelte';
  import { FieldProblems, onSubmit } from '../request/problems.svelte';
  import { check as t } from './messages';
  import { tally } from './rules';
  import Run from './Run.svelte';

  const { checking } = getDesk();
  const readiness = live(() => call('modo_readiness'));
  const runs = live(() => call('list_checks'));
  const awaited = live(() => call('awaited_sign_in'));
  const checked = live(() => call('review_cuit', { cuit: checking.cuit }));
  const problems = new FieldProblems(() => checked.value);
  let chosen = $state<string | null>(null);
  const shown = $derived(runs.value?.find((run) => String(run.number) === chosen) ?? runs.value?.[0]);
  const describe = (run: PcpCheck) =>
    [`#${run.number}`, t.heading(run.pcp_bcra_id), when(run.started_at), tally(run.rules)].join(' · ');

  const start = onSubmit(checking.running, async (form) => {
    await problems.send(form, call('run_check', { cuit: checking.cuit }));
    chosen = null;
  });
</script>

<div class="page">
  <div class="stack narrow">
    <div class="row">
      <IconButton icon={ArrowLeft} label={common.back} onclick={() => shell.go({ screen: 'consents' })} />
      <h1>{t.title}</h1>
    </div>
    <ProblemNotice problem={readiness.problem ?? runs.problem} />
    {#if readiness.value?.missing}
      <NotSetUp provider="modo" />
    {:else if readiness.value}
      <form class="card stack tight" onsubmit={start}>
        <p class="muted">{t.intro}</p>
        <div class="row top">
          <div class="cuit">
            <Field
              label={t.cuit}
              disabled={checking.running.busy}
              bind:value={checking.cuit}
              {...problems.of('cuit')}
            />
          </div>
          <div class="start">
            <Button primary type="submit" icon={Play} disabled={checking.running.busy}>{t.start}</Button>
          </div>
        </div>
        {#if checking.running.busy}
          <div class="row" role="status">
            <LoaderCircle class="spin" />
            <span class="grow">{awaited.value ? t.signIn(awaited.value.number) : t.working}</span>
            {#if awaited.value}<Copy text={awaited.value.link} label={t.copyLink} />{/if}
            <Button onclick={() => call('cancel', { job: 'pcp_check' })}>{common.cancel}</Button>
          </div>
        {/if}
        <ProblemNotice problem={checking.running.problem} />
        {#if readiness.value.origin === 'sandbox'}<Simulated provider="modo" hint={t.simulated} />{/if}
      </form>
    {/if}
    {#if shown && runs.value}
      {#if runs.value.length > 1}
        <Select
          label={t.earlier}
          options={runs.value.map((run) => [String(run.number), describe(run)])}
          bind:value={() => String(shown.number), (number) => (chosen = number)}
        />
      {/if}
      {#key shown.number}<Run run={shown} />{/key}
    {:else if runs.value && !readiness.value?.missing}
      <Empty icon={ListChecks} title={t.none} hint={t.noneHint} />
    {/if}
  </div>
</div>

<style>
  .cuit {
    width: 320px;
  }
  /* Level with the box, under its label. */
  .start {
    margin-top: calc(1lh + 4px);
  }
</style>
