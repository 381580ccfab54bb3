<script lang="ts">
  import { untrack } from 'svelte';
  import Choice from '../../components/Choice.svelte';
  import Notice from '../../components/Notice.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { ArrowLeft } from '../../lib/icons';
  import { PROVIDERS, providerNames } from '../../lib/looks';
  import { common } from '../../lib/messages';
  import { shell, type SettingsPage } from '../../lib/shell.svelte';
  import { t as firstSteps } from '../first-steps/messages';
  import AgeticSettings from './AgeticSettings.svelte';
  import BmonkeySettings from './BmonkeySettings.svelte';
  import CallbackSettings from './CallbackSettings.svelte';
  import GeneralSettings from './GeneralSettings.svelte';
  import IdgSettings from './IdgSettings.svelte';
  import { t } from './messages';
  import ModoSettings from './ModoSettings.svelte';
  import NetworkSettings from './NetworkSettings.svelte';
  import ReviewSettings from './ReviewSettings.svelte';
  import SoyioSettings from './SoyioSettings.svelte';

  const pages = {
    general: GeneralSettings,
    review: ReviewSettings,
    agetic: AgeticSettings,
    idg: IdgSettings,
    soyio: SoyioSettings,
    bmonkey: BmonkeySettings,
    modo: ModoSettings,
    callbacks: CallbackSettings,
    network: NetworkSettings,
  };

  let opening: { section?: SettingsPage } = $props();
  let section = $state(untrack(() => opening.section ?? 'general'));
  const steps = live(() => call('first_steps'));
  const Page = $derived(pages[section]);
  const sections: [SettingsPage, string][] = $derived([
    ['general', t.general],
    ['review', t.review],
    ...PROVIDERS.map((flow): [SettingsPage, string] => [flow, providerNames[flow]]),
    ['callbacks', t.callbacks],
    ['network', t.network],
  ]);
</script>

<div class="page">
  <div class="stack narrow">
    <div class="row">
      <h1 class="grow">{common.settings}</h1>
      <Choice
        label={common.settings}
        hideLabel
        options={sections}
        value={section}
        onchange={(chosen) => (section = chosen)}
      />
    </div>
    {#if shell.isDemo && section !== 'general' && section !== 'review'}<Notice>{t.managed}</Notice>{/if}
    {#if steps.value?.provider && opening.section}
      <button class="link row" onclick={() => shell.go({ screen: 'home' })}>
        <ArrowLeft />{firstSteps.resume}
      </button>
    {/if}
    <Page />
  </div>
</div>
