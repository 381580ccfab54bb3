<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Choice from '../../components/Choice.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { Action, live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { FirstSteps, FirstStepsAnswer, Probe } from '../../lib/bindings';
  import { Globe, KeyRound, Mailbox, Send } from '../../lib/icons';
  import { PROVIDERS, providerNames, providerPurposes } from '../../lib/looks';
  import { common } from '../../lib/messages';
  import { shell } from '../../lib/shell.svelte';
  import Addresses from '../settings/Addresses.svelte';
  import { t as settings } from '../settings/messages';
  import Probes from '../settings/Probes.svelte';
  import { t, withoutRelay } from './messages';
  import Step from './Step.svelte';

  let { steps }: { steps: FirstSteps } = $props();
  const { provider, answered, waiting } = $derived(steps);
  const newest = $derived(answered ?? waiting);
  // The key was confirmed before there was a workspace. A request that went out shows the rest to be in place.
  const done = $derived([true, provider, steps.has_credentials, steps.is_registered, steps.is_tested]);
  const current = $derived(newest ? 7 : [...done, false].findIndex((step) => !step) + 1);
  const callbacks = live(() => call('callbacks'));
  const action = new Action();
  let probes = $state.raw<Probe[]>([]);

  function tell(answer: FirstStepsAnswer) {
    probes = [];
    void action.run(() => call('answer_first_steps', { answer }));
  }

  const test = () =>
    action.run(async () => provider && (probes = await call('test_settings', { section: provider })));
  const openSettings = () => shell.go({ screen: 'settings', section: provider ?? undefined });
</script>

<section class="card stack tight">
  <div class="row">
    <h2 class="grow">{t.title}</h2>
    <button class="link" onclick={() => tell({ kind: 'dismiss' })}>{t.dismiss}</button>
  </div>
  <ol class="stack tight">
    <Step number={1} {current} title={t.key} />
    <Step number={2} {current} title={t.provider}>
      {#snippet aside()}
        <Choice
          label={t.provider}
          hideLabel
          options={PROVIDERS.map((one) => [one, providerNames[one]])}
          value={provider}
          onchange={(chosen) => chosen && tell({ kind: 'begin', provider: chosen })}
        />
      {/snippet}
      <ul class="muted">
        {#each PROVIDERS as one (one)}<li>{providerPurposes[one]}</li>{/each}
      </ul>
      <p class="muted">{t.providerHint}</p>
    </Step>
    <Step number={3} {current} title={t.credentials}>
      {#if provider}<p class="muted">
          {t.credentialsHint(provider === 'modo' ? t.pcp : providerNames[provider])}
        </p>{/if}
      <div class="row">
        <Button primary icon={KeyRound} onclick={openSettings}>{common.openSettings}</Button>
      </div>
    </Step>
    <Step number={4} {current} title={t.addresses}>
      {#if provider && callbacks.value}
        {@const { is_local } = callbacks.value}
        <Addresses callbacks={callbacks.value} providers={[provider]} />
        {#if is_local}<Notice tone="warn">{withoutRelay[provider]}</Notice>{/if}
        <div class="row">
          {#if is_local}
            <Button
              primary
              icon={Mailbox}
              onclick={() => shell.go({ screen: 'settings', section: 'callbacks' })}
            >
              {t.joinRelay}
            </Button>
          {/if}
          <Button primary={!is_local} onclick={() => tell({ kind: 'registered' })}>
            {is_local ? t.goWithout : t.registered}
          </Button>
        </div>
      {/if}
    </Step>
    <Step number={5} {current} title={t.test}>
      <p class="muted">{t.testHint}</p>
      <Probes {probes} />
      <div class="row">
        <Button primary icon={Globe} busy={action.busy} onclick={test}>{settings.test}</Button>
        {#if probes.length}<Button onclick={openSettings}>{common.openSettings}</Button>{/if}
      </div>
    </Step>
    <Step number={6} {current} title={t.request}>
      <p class="muted">{t.requestHint}</p>
      <div class="row">
        <Button
          primary
          icon={Send}
          onclick={() => shell.go({ screen: 'request', provider: provider ?? undefined })}
        >
          {common.request}
        </Button>
      </div>
    </Step>
    <Step number={7} {current} title={t.result}>
      <p class="muted">{answered ? t.answeredHint : t.waitingHint}</p>
      <div class="row">
        <Button primary onclick={() => shell.go({ screen: 'cases', id: newest ?? undefined })}>
          {t.openCase}
        </Button>
      </div>
    </Step>
  </ol>
  <ProblemNotice problem={action.problem} />
</section>
