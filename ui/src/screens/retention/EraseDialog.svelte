<script lang="ts">
  import { onMount } from 'svelte';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Field from '../../components/Field.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import TextBox from '../../components/TextBox.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { ErasurePlan, ErasureTarget } from '../../lib/bindings';
  import { getDesk } from '../../lib/desk';
  import { say } from '../../lib/i18n';
  import { Trash } from '../../lib/icons';
  import { providerNames } from '../../lib/looks';
  import { common } from '../../lib/messages';
  import { t } from './messages';

  const MOST_LISTED = 200;

  /** `onclose` is told whether anything was erased. */
  let { target, onclose }: { target: ErasureTarget; onclose: (isErased: boolean) => void } = $props();
  const [{ verifying }, planning, erasing] = [getDesk(), new Action(), new Action()];
  // Loaded once: what is confirmed must be what was read.
  let plan = $state.raw<ErasurePlan>();
  let [reason, typed, isErased] = $state(['', '', false]);
  const items = $derived([
    ...(plan?.cases ?? []).map(({ number, provider, person_name, person_id, reference }) =>
      [`#${number}`, providerNames[provider], person_name, person_id, reference].filter(Boolean).join(' · '),
    ),
    ...(plan?.documents ?? []).map(({ name }) => name),
  ]);
  const isConfirmed = $derived(reason.trim() !== '' && typed.trim().toUpperCase() === t.word);

  const load = () => planning.run(async () => (plan = await call('plan_erasure', { target })));
  onMount(load);

  async function erase(event: SubmitEvent) {
    event.preventDefault();
    if (!isConfirmed) return;
    await erasing.run(() => call('erase', { target, reason, confirmation: plan?.confirmation ?? '' }));
    [isErased, typed, verifying.report] = [!erasing.problem, '', undefined];
    if (!isErased) await load();
  }
</script>

<Dialog title={t.eraseTitle} width="medium" onclose={() => onclose(isErased)}>
  {#if isErased}
    <Notice tone="good">{t.erased}</Notice>
    <div class="row"><Button primary onclick={() => onclose(true)}>{common.close}</Button></div>
  {:else if planning.problem}
    <ProblemNotice problem={planning.problem} />
  {:else if plan}
    <p class="muted">{t.eraseHint}</p>
    <div class="card stack tight">
      <strong>
        {[
          t.cases(plan.cases.length),
          t.documents(plan.documents.length),
          t.approvals(plan.approvals),
          plan.messages && t.messages(plan.messages),
          plan.sign_ins && t.signIns(plan.sign_ins),
          plan.batch_rows && t.batchRows(plan.batch_rows),
        ]
          .filter(Boolean)
          .join(' · ')}
      </strong>
      <ul>
        {#each items.slice(0, MOST_LISTED) as item, index (index)}<li>{item}</li>{/each}
        {#if items.length > MOST_LISTED}<li class="muted">{t.more(items.length - MOST_LISTED)}</li>{/if}
        {#each plan.kept as { sha256, name } (sha256)}<li class="muted">{t.kept(name)}</li>{/each}
      </ul>
    </div>
    {#if plan.obstacle}
      <ProblemNotice problem={plan.obstacle} />
    {:else}
      {#each plan.warnings as warning, index (index)}<Notice tone="warn">{say(warning)}</Notice>{/each}
      <form class="stack tight" onsubmit={erase}>
        <TextBox label={common.reason} rows={2} hint={t.reasonHint} bind:value={reason} />
        <ProblemNotice problem={erasing.problem} />
        <div class="row confirm">
          <div class="grow"><Field label={t.typeWord(t.word)} bind:value={typed} /></div>
          <Button onclick={() => onclose(false)}>{common.cancel}</Button>
          <Button danger type="submit" icon={Trash} busy={erasing.busy} disabled={!isConfirmed}>
            {t.eraseTitle}
          </Button>
        </div>
      </form>
    {/if}
  {:else}
    <p class="muted">{common.loading}</p>
  {/if}
</Dialog>

<style>
  ul {
    max-height: 130px;
    overflow: auto;
  }
  .confirm {
    align-items: end;
  }
</style>
