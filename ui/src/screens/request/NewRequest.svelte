<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import Button from '../../components/Button.svelte';
  import Choice from '../../components/Choice.svelte';
  import type { Document, Provider } from '../../lib/bindings';
  import { getDesk } from '../../lib/desk';
  import { Plus } from '../../lib/icons';
  import { PROVIDERS, providerNames } from '../../lib/looks';
  import { common } from '../../lib/messages';
  import CaseDetail from '../cases/CaseDetail.svelte';
  import AgeticForm from './AgeticForm.svelte';
  import BmonkeyForm from './bmonkey/BmonkeyForm.svelte';
  import IdgForm from './IdgForm.svelte';
  import { t } from './messages';
  import ModoForm from './ModoForm.svelte';
  import SoyioForm from './SoyioForm.svelte';
  import StillSignedIn from './StillSignedIn.svelte';

  let { document, provider }: { document?: Document; provider?: Provider } = $props();
  const { request } = getDesk();
  const forms = { agetic: AgeticForm, idg: IdgForm, soyio: SoyioForm, bmonkey: BmonkeyForm, modo: ModoForm };
  const Form = $derived(forms[request.provider]);

  untrack(() => {
    request.provider = document ? 'agetic' : (provider ?? request.provider);
    if (document) request.agetic.add(document);
  });
  onDestroy(() => (request.sent = undefined));
</script>

<div class="page">
  <div class="stack narrow">
    <div class="row">
      <h1 class="grow">{common.request}</h1>
      {#if request.sent}
        <Button icon={Plus} onclick={() => (request.sent = undefined)}>{t.another}</Button>
      {:else}
        <Choice
          label={t.provider}
          hideLabel
          options={PROVIDERS.map((flow) => [flow, providerNames[flow]])}
          value={request.provider}
          onchange={(chosen) => (request.provider = chosen)}
        />
      {/if}
    </div>
    {#if request.sent}
      {#if request.provider === 'agetic'}<StillSignedIn />{/if}
      {#key request.sent}
        <div class="card sent"><CaseDetail id={request.sent} onopen={(id) => (request.sent = id)} /></div>
      {/key}
    {:else}
      <Form />
    {/if}
  </div>
</div>

<style>
  .sent {
    --gutter: 16px;
    --bar-offset: -32px;
    padding-bottom: 4px;
  }
</style>
