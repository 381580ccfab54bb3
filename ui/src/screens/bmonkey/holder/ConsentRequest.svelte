<script lang="ts">
  import Button from '../../../components/Button.svelte';
  import Field from '../../../components/Field.svelte';
  import ProblemNotice from '../../../components/ProblemNotice.svelte';
  import { Action } from '../../../lib/async.svelte';
  import { call } from '../../../lib/backend';
  import type { WalletRequest } from '../../../lib/bindings';
  import { when } from '../../../lib/format';
  import { say } from '../../../lib/i18n';
  import { FieldProblems, onSubmit } from '../../request/problems.svelte';
  import { statuses, t } from './messages';

  let { canApprove, price, onanswered }: { canApprove: boolean; price: number; onanswered: () => void } =
    $props();
  const [working, problems] = [new Action(), new FieldProblems()];
  let link = $state('');
  let asked = $state.raw<WalletRequest>();

  const view = onSubmit(
    working,
    async (form) => (asked = await problems.send(form, call('view_consent', { link }))),
  );
  const answer = (command: 'approve_consent' | 'reject_consent', status: string) =>
    working.run(async () => {
      await call(command, { link });
      asked &&= { ...asked, status };
      onanswered();
    });
</script>

<form class="card stack" onsubmit={view} oninput={() => (asked = undefined)}>
  <h2>{t.request}</h2>
  <Field label={t.link} bind:value={link} {...problems.of('link')} />
  {#if asked}
    {@const facts = [
      [t.requester, asked.requester],
      [t.purpose, asked.purpose],
      [t.claims, asked.claims.map(say).join(', ')],
      [t.level, asked.level],
      [t.ends, asked.until && when(asked.until)],
      [t.status, statuses[asked.status] ?? asked.status],
    ]}
    <dl class="facts">
      {#each facts.filter(([, value]) => value) as [label, value] (label)}<dt>{label}</dt>
        <dd>{value}</dd>{/each}
    </dl>
  {/if}
  <ProblemNotice problem={working.problem} />
  {#if !asked}
    <div class="row"><Button type="submit" busy={working.busy}>{t.view}</Button></div>
  {:else if !['granted', 'denied', 'expired'].includes(asked.status)}
    <div class="row">
      {#if canApprove}<Button
          primary
          {price}
          disabled={working.busy}
          onclick={() => answer('approve_consent', 'granted')}
        >
          {t.approve}
        </Button>{/if}
      <Button disabled={working.busy} onclick={() => answer('reject_consent', 'denied')}>{t.reject}</Button>
    </div>
    {#if canApprove}<small class="muted">{t.approveHint}</small>{/if}
  {/if}
</form>
