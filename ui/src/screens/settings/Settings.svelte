<script lang="ts">
  import { untrack } from 'svelte';
  import Choice from '../../components/Choice.svelte';
  import Notice from '../../components/Notice.svelte';
  import type { Section } from '../../lib/bindings';
  import { common } from '../../lib/messages';
  import { shell } from '../../lib/shell.svelte';
  import AgeticSettings from './AgeticSettings.svelte';
  import CallbackSettings from './CallbackSettings.svelte';
  import GeneralSettings from './GeneralSettings.svelte';
  import { t } from './messages';

  let opening: { section?: Section } = $props();
  let section = $state(untrack(() => opening.section ?? 'general'));
  const sections: [Section, string][] = $derived([
    ['general', t.general],
    ['agetic', 'AGETIC'],
    ['callbacks', t.callbacks],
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
    {#if shell.isDemo && section !== 'general'}<Notice>{t.managed}</Notice>{/if}
    {#if section === 'agetic'}<AgeticSettings />{:else if section === 'callbacks'}<CallbackSettings
      />{:else}<GeneralSettings />{/if}
  </div>
</div>
