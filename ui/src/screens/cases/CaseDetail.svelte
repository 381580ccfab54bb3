<script lang="ts">
  import Badge from '../../components/Badge.svelte';
  import Notice from '../../components/Notice.svelte';
  import OriginBadge from '../../components/OriginBadge.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { say } from '../../lib/i18n';
  import { providerNames, statusLooks, statusWords } from '../../lib/looks';
  import { common } from '../../lib/messages';
  import AgeticCase from './AgeticCase.svelte';
  import LinkCard from './LinkCard.svelte';
  import { t } from './messages';
  import Timeline from './Timeline.svelte';

  let { id }: { id: string } = $props();
  const loaded = live(() => call('show_case', { id }));
</script>

<article class="stack">
  <ProblemNotice problem={loaded.problem} />
  {#if loaded.value}
    {@const shown = loaded.value}
    <header class="row top">
      <div class="grow">
        <h2>{shown.reference}</h2>
        <small class="muted">
          {[
            `#${shown.number}`,
            providerNames[shown.provider],
            shown.person_name,
            shown.person_id && common.idCard(shown.person_id),
          ]
            .filter(Boolean)
            .join(' · ')}
        </small>
      </div>
      <OriginBadge origin={shown.origin} />
      <Badge look={statusLooks[shown.status]} label={statusWords[shown.status]} />
    </header>
    {#each shown.warnings as warning, index (index)}<Notice tone="bad">{say(warning)}</Notice>{/each}
    {#if shown.problem}<Notice tone="warn">{say(shown.problem.message)}</Notice>{/if}
    {#if shown.status === 'pending' && shown.link}
      {@const what = shown.documents.map((document) => document.description).join(', ')}
      {#key shown.link}<LinkCard {id} link={shown.link} message={t.message(what, shown.link)} />{/key}
    {/if}
    <AgeticCase {shown} />
    <Timeline events={shown.events} />
  {/if}
</article>
