<script lang="ts">
  import Badge from '../../../components/Badge.svelte';
  import Button from '../../../components/Button.svelte';
  import Notice from '../../../components/Notice.svelte';
  import OriginBadge from '../../../components/OriginBadge.svelte';
  import ProblemNotice from '../../../components/ProblemNotice.svelte';
  import { Action } from '../../../lib/async.svelte';
  import { call } from '../../../lib/backend';
  import type { BmonkeySignIn, Prices, SignInStage, Status } from '../../../lib/bindings';
  import { when } from '../../../lib/format';
  import { say } from '../../../lib/i18n';
  import { Globe, LogOut, ScanFace } from '../../../lib/icons';
  import { statusLooks } from '../../../lib/looks';
  import { noPhoto } from '../../request/bmonkey/draft.svelte';
  import { FieldProblems, onSubmit } from '../../request/problems.svelte';
  import Photos from '../Photos.svelte';
  import Attested from './Attested.svelte';
  import { stages, t } from './messages';
  import SecondFactor from './SecondFactor.svelte';

  const LIKE: Record<SignInStage, Status> = {
    started: 'pending',
    second_factor: 'pending',
    biometrics: 'pending',
    open: 'completed',
    closed: 'revoked',
    expired: 'expired',
    failed: 'failed',
  };

  let { signIn, prices }: { signIn: BmonkeySignIn; prices: Prices } = $props();
  const { number, stage, attested, required } = $derived(signIn);
  let selfie = $state(noPhoto());
  const [raising, inspecting, closing, problems] = [
    new Action(),
    new Action(),
    new Action(),
    new FieldProblems(),
  ];
  const stepUp = onSubmit(raising, (form) => problems.send(form, call('step_up', { number, selfie })));
</script>

<header class="row top">
  <div class="grow">
    <h2>{signIn.reference}</h2>
    <small class="muted">
      {t.required}: {required}{!attested && signIn.expires_at
        ? ` · ${t.ends}: ${when(signIn.expires_at)}`
        : ''}
    </small>
  </div>
  <OriginBadge origin={signIn.origin} />
  <Badge look={statusLooks[LIKE[stage]]} label={stages[stage]} />
</header>
{#if attested}
  {#if !signIn.meets_level}
    <Notice tone="bad">{t.fallsShort(required)}</Notice>
  {:else if stage === 'open'}
    <Notice tone={attested.signature === 'verified' ? 'good' : 'info'}>{t.meets(required)}</Notice>
  {/if}
  <Attested {attested} />
{/if}
{#if stage === 'second_factor'}<SecondFactor {signIn} {prices} />{/if}
{#if stage === 'biometrics' || (stage === 'open' && attested?.acr !== 'LoA3')}
  <form class="row top" onsubmit={stepUp}>
    <div class="grow"><Photos {problems} bind:selfie /></div>
    <div class="beside">
      <Button primary type="submit" icon={ScanFace} price={prices.step_up} busy={raising.busy}>
        {t.stepUp}
      </Button>
    </div>
  </form>
  <ProblemNotice problem={raising.problem} />
{/if}
{#if stage === 'open'}
  <div class="row wrap">
    <Button
      icon={Globe}
      price={prices.session}
      busy={inspecting.busy}
      onclick={() => inspecting.run(() => call('inspect_session', { number }))}
    >
      {t.inspect}
    </Button>
    <Button
      icon={LogOut}
      price={prices.session}
      busy={closing.busy}
      onclick={() => closing.run(() => call('close_session', { number }))}
    >
      {t.close}
    </Button>
  </div>
  <ProblemNotice problem={closing.problem ?? inspecting.problem} />
{/if}
<section class="stack tight">
  <h3>{t.history}</h3>
  <ol>
    {#each signIn.history as { at, words }, index (index)}
      <li class="row top">
        <span class="grow">{say(words)}</span><small class="muted">{when(at, { seconds: true })}</small>
      </li>
    {/each}
  </ol>
</section>

<style>
  .beside {
    margin-top: 17px;
  }
  li {
    padding: 2px 0;
  }
</style>
