<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Simulated from '../../components/Simulated.svelte';
  import { Action, live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { BmonkeyStanding, Case, Refill } from '../../lib/bindings';
  import { getDesk } from '../../lib/desk';
  import { when } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import { Globe, RefreshCw, ScanFace } from '../../lib/icons';
  import { shell } from '../../lib/shell.svelte';
  import ReverifyDialog from '../bmonkey/ReverifyDialog.svelte';
  import { bmonkey as t, t as shared } from './messages';

  /** How a Bmonkey request is going, and what can be done about it at what price. */
  let { shown, standing, onopen }: { shown: Case; standing: BmonkeyStanding; onopen: (id: string) => void } =
    $props();
  const { request } = getDesk();
  const readiness = live(() => call('bmonkey_readiness'));
  const prices = $derived(readiness.value?.prices);
  const { kind, refill, repeats_key, subject_id } = $derived(standing);
  const [asking, resending] = [new Action(), new Action()];
  let askedInVain = $state(false);
  let isReverifying = $state(false);
  const isWaiting = $derived(shown.status === 'pending' && !shown.is_decided);
  const hasFailed = $derived(shown.status === 'failed' && !shown.replaced_by);
  const lacksDetail = $derived(
    !!shown.review && !shown.review.fields.length && !shown.review.checks.some(({ score }) => score),
  );
  const canAsk = $derived(
    kind !== 'reuse' && (isWaiting || lacksDetail || (hasFailed && standing.is_in_doubt)),
  );
  // The same answers would get the same verdict, so a KYC is corrected and not repeated.
  const canResend = $derived(
    !!shown.repeat && (kind !== 'kyc' || (hasFailed && !shown.problem?.fields.length)),
  );

  const ask = () =>
    asking.run(async () => {
      const before = shown.events.length;
      askedInVain = (await call('check_case', { id: shown.id })).events.length === before;
    });
  const sendAgain = () => resending.run(async () => onopen((await call('send_again', { id: shown.id })).id));

  function startKyc(filled: Refill) {
    request.bmonkey.follow(shown, filled);
    request.sent = undefined;
    shell.go({ screen: 'request', provider: 'bmonkey' });
  }
</script>

{#if isWaiting && shown.stage}
  <Notice>{say(shown.stage)}. {shown.link_expires_at ? t.until(when(shown.link_expires_at)) : ''}</Notice>
  {#if kind === 'reuse' && shown.origin === 'sandbox'}<Simulated
      provider="bmonkey"
      hint={t.playThePerson}
    />{/if}
{:else if shown.status === 'expired' && !shown.replaced_by}
  <Notice tone="plain">{t.expired}</Notice>
{:else if hasFailed && standing.is_in_doubt}
  <Notice tone={repeats_key ? 'info' : 'warn'}>{repeats_key ? t.safeToRepeat : t.mayBeCharged}</Notice>
{/if}
{#if prices && (canAsk || canResend || refill)}
  <div class="row wrap">
    {#if refill}
      {@const filled = refill}
      <Button primary={!hasFailed || !canResend} icon={ScanFace} onclick={() => startKyc(filled)}>
        {kind === 'kyc' ? t.correct : t.fullKyc}
      </Button>
    {/if}
    {#if canResend}
      <Button
        primary={hasFailed}
        icon={RefreshCw}
        price={standing.is_in_doubt && repeats_key ? undefined : standing.price}
        busy={resending.busy}
        onclick={sendAgain}
      >
        {kind === 'reuse' && !hasFailed ? t.askAgain : shared.sendAgain}
      </Button>
    {/if}
    {#if canAsk}<Button icon={Globe} price={prices.poll} busy={asking.busy} onclick={ask}>
        {shared.ask('Bmonkey')}
      </Button>{/if}
  </div>
{/if}
{#if prices && subject_id && kind !== 'reuse' && shown.is_decided && shown.decision === 'approved'}
  <div class="row"><Button icon={RefreshCw} onclick={() => (isReverifying = true)}>{t.reverify}</Button></div>
  {#if isReverifying}
    <ReverifyDialog
      subject={subject_id}
      reference={shown.reference}
      price={prices.reverify}
      onsent={onopen}
      onclose={() => (isReverifying = false)}
    />
  {/if}
{/if}
{#if askedInVain && canAsk}<Notice tone="plain">{shared.noNews}</Notice>{/if}
<ProblemNotice problem={asking.problem ?? resending.problem} />
