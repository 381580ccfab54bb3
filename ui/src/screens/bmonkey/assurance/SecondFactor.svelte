<script lang="ts">
  import { untrack } from 'svelte';
  import Button from '../../../components/Button.svelte';
  import Choice from '../../../components/Choice.svelte';
  import Field from '../../../components/Field.svelte';
  import Notice from '../../../components/Notice.svelte';
  import ProblemNotice from '../../../components/ProblemNotice.svelte';
  import { Action } from '../../../lib/async.svelte';
  import { call } from '../../../lib/backend';
  import type { BmonkeySignIn, Prices } from '../../../lib/bindings';
  import { Send } from '../../../lib/icons';
  import { FieldProblems, onSubmit } from '../../request/problems.svelte';
  import { methods, t } from './messages';

  let { signIn, prices }: { signIn: BmonkeySignIn; prices: Prices } = $props();
  const number = $derived(signIn.number);
  const factors = $derived(signIn.factors.length ? signIn.factors : ['sms', 'email', 'totp', 'push']);
  let factor = $state(untrack(() => (factors.includes('totp') ? 'totp' : (factors[0] ?? 'sms'))));
  let code = $state('');
  let isPending = $state(false);
  const [sending, completing, problems] = [new Action(), new Action(), new FieldProblems()];

  const complete = onSubmit(completing, async (form) => {
    const answering = call('complete_challenge', { number, factor, code });
    [code, isPending] = ['', false];
    isPending = (await problems.send(form, answering))?.stage === 'second_factor';
  });
</script>

<form class="stack" onsubmit={complete}>
  <Choice
    label={t.factor}
    options={factors.map((one) => [one, methods[one] ?? one])}
    value={factor}
    onchange={(chosen) => ([factor, isPending] = [chosen, false])}
  />
  {#if factor === 'push'}
    <Notice tone={isPending ? 'warn' : 'info'}>{isPending ? t.pushPending : ''} {t.pushHint}</Notice>
  {:else}
    <div class="pair">
      <Field label={t.code} inputmode="numeric" bind:value={code} {...problems.of('code')} />
    </div>
  {/if}
  <ProblemNotice problem={completing.problem ?? sending.problem} />
  <div class="row">
    {#if factor === 'sms' || factor === 'email'}
      <Button
        icon={Send}
        price={prices[factor]}
        busy={sending.busy}
        onclick={() => sending.run(() => call('send_code', { number, factor }))}
      >
        {t.sendCode}
      </Button>
    {/if}
    <Button primary type="submit" busy={completing.busy}>{factor === 'push' ? t.pushDone : t.confirm}</Button>
  </div>
</form>
