<script lang="ts">
  import Notice from '../../../components/Notice.svelte';
  import ProblemNotice from '../../../components/ProblemNotice.svelte';
  import { live } from '../../../lib/async.svelte';
  import { call } from '../../../lib/backend';
  import { getDesk } from '../../../lib/desk';
  import { say } from '../../../lib/i18n';
  import NotSetUp from '../NotSetUp.svelte';
  import Purpose from '../Purpose.svelte';
  import Discovery from './Discovery.svelte';
  import KycForm from './KycForm.svelte';
  import { t } from './messages';
  import ReuseForm from './ReuseForm.svelte';

  const { request } = getDesk();
  const draft = request.bmonkey;
  const readiness = live(() => call('bmonkey_readiness'));

  function finish(id: string) {
    draft.clear();
    request.sent = id;
  }
</script>

<ProblemNotice problem={readiness.problem} />
{#if readiness.value?.missing}
  <NotSetUp provider="bmonkey" />
{:else if readiness.value}
  {@const { origin, prices, budget, warning } = readiness.value}
  <Purpose provider="bmonkey" {origin} />
  {#if budget?.warning}<Notice tone="warn">{say(budget.warning)}</Notice>{/if}
  {#if draft.path && !draft.found}
    <p class="row">
      <strong class="grow">{draft.replaces ? t.follows(draft.replaces.number) : t.kyc}</strong>
      <button class="link" onclick={() => draft.clear()}>{t.restart}</button>
    </p>
  {:else}
    <Discovery {prices} isSimulated={origin === 'sandbox'} />
  {/if}
  {#if draft.path === 'kyc'}
    <KycForm {prices} onsent={finish} />
  {:else if draft.path === 'reuse' && draft.found}
    {#if warning}<Notice tone="warn">{say(warning)}</Notice>{/if}
    <ReuseForm found={draft.found} {prices} onsent={finish} />
  {/if}
{/if}
