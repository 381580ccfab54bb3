<script lang="ts">
  import { untrack } from 'svelte';
  import Choice from '../../components/Choice.svelte';
  import Notice from '../../components/Notice.svelte';
  import OriginBadge from '../../components/OriginBadge.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { say } from '../../lib/i18n';
  import { common } from '../../lib/messages';
  import type { BmonkeyPage } from '../../lib/shell.svelte';
  import NotSetUp from '../request/NotSetUp.svelte';
  import Assurance from './assurance/Assurance.svelte';
  import Costs from './Costs.svelte';
  import Holder from './holder/Holder.svelte';
  import { pages } from './messages';
  import Submissions from './Submissions.svelte';
  import Templates from './Templates.svelte';

  let opening: { page?: BmonkeyPage } = $props();
  let page = $state(untrack(() => opening.page ?? 'costs'));
  const readiness = live(() => call('bmonkey_readiness'));
</script>

<div class="page">
  <div class="stack">
    <div class="row">
      <h1>{common.bmonkey}</h1>
      <span class="grow"><OriginBadge origin={readiness.value?.origin} /></span>
      {#if readiness.value && !readiness.value.missing}
        <Choice
          label={common.bmonkey}
          hideLabel
          options={Object.entries(pages) as [BmonkeyPage, string][]}
          value={page}
          onchange={(chosen) => (page = chosen)}
        />
      {/if}
    </div>
    <ProblemNotice problem={readiness.problem} />
    {#if readiness.value?.missing}
      <NotSetUp provider="bmonkey" />
    {:else if readiness.value}
      {@const { prices, origin, budget } = readiness.value}
      {#if budget?.warning}<Notice tone="warn">{say(budget.warning)}</Notice>{/if}
      {#if page === 'costs'}
        <Costs />
      {:else if page === 'submissions'}
        <Submissions {prices} />
      {:else if page === 'templates'}
        <Templates />
      {:else if page === 'assurance'}
        <Assurance {prices} isSimulated={origin === 'sandbox'} />
      {:else}
        <Holder {origin} {prices} />
      {/if}
    {/if}
  </div>
</div>
