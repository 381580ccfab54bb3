<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import OriginBadge from '../../components/OriginBadge.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import TextBox from '../../components/TextBox.svelte';
  import { appearance } from '../../lib/appearance.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { PcpCheck, PcpRule, RuleFinding } from '../../lib/bindings';
  import { cuit, when } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import { Check, Download, X } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import { check as t } from './messages';
  import { count, tally } from './rules';
  import Rules from './Rules.svelte';

  /** What needs doing comes first. */
  const GROUPS = ['fail', 'manual', 'skipped', 'pass'] as const;

  let { run }: { run: PcpCheck } = $props();
  const [exporting, answering] = [new Action(), new Action()];
  let savedTo = $state<string | null>(null);
  let asked = $state.raw<RuleFinding>();
  let note = $state('');
  const isOpen = $derived(count(run.rules, 'manual') + count(run.rules, 'skipped') > 0);

  const save = () =>
    exporting.run(async () => {
      savedTo = await call('export_check', { number: run.number, language: appearance.language });
    });
  const answer = (rule: PcpRule, holds: boolean) =>
    answering.run(async () => {
      await call('answer_rule', { number: run.number, rule, holds, note });
      asked = undefined;
    });
</script>

{#snippet ask(finding: RuleFinding)}
  <button
    class="link"
    aria-label="{finding.answer ? t.change : t.answer}: {say(finding.title)}"
    onclick={() => ([asked, note] = [finding, finding.answer?.note ?? ''])}
  >
    {finding.answer ? t.change : t.answer}
  </button>
{/snippet}

<div class="row top">
  <div class="grow">
    <h2>{t.heading(run.pcp_bcra_id)} · {run.host}</h2>
    <small class="muted">
      {when(run.started_at)} · {t.about(run.client_bcra_id, cuit(run.cuit))} · {t.signIns(run.sign_ins)}
    </small>
  </div>
  <OriginBadge origin={run.origin} />
  <Button icon={Download} busy={exporting.busy} onclick={save}>{t.export}</Button>
</div>
<ProblemNotice problem={exporting.problem} />
{#if savedTo}<Notice tone="good">{common.savedTo(savedTo)}</Notice>{/if}
<Notice tone={count(run.rules, 'fail') ? 'bad' : isOpen ? 'info' : 'good'}>
  <strong>{tally(run.rules)}</strong>
</Notice>
{#if run.problem}<Notice tone="warn"><strong>{t.stopped}</strong> {say(run.problem.message)}</Notice>{/if}
{#if run.unrevoked}<Notice tone="warn">
    <strong>{t.unrevoked}</strong>
    {say(run.unrevoked.message)}
  </Notice>{/if}
{#each GROUPS as group (group)}
  {@const rules = run.rules.filter((finding) => finding.result === group)}
  {#if rules.length}
    <section class="stack tight">
      <h3>{t[group]}</h3>
      <Rules {rules} action={group === 'manual' ? ask : undefined} />
    </section>
  {/if}
{/each}
{#if asked}
  {@const { id, title, expected } = asked}
  <Dialog title={say(title)} onclose={() => (asked = undefined)}>
    <p>{say(expected)}</p>
    <TextBox label={t.note} bind:value={note} />
    <ProblemNotice problem={answering.problem} />
    <div class="row">
      <Button icon={Check} disabled={answering.busy} onclick={() => answer(id, true)}>{t.holds}</Button>
      <Button icon={X} disabled={answering.busy} onclick={() => answer(id, false)}>{t.denied}</Button>
    </div>
  </Dialog>
{/if}
