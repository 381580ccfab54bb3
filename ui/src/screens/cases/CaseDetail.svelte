<script lang="ts">
  import CaseBadge from '../../components/CaseBadge.svelte';
  import CaseRow from '../../components/CaseRow.svelte';
  import Notice from '../../components/Notice.svelte';
  import OriginBadge from '../../components/OriginBadge.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Value from '../../components/Value.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { CaseSummary, Flag } from '../../lib/bindings';
  import { acai, readable } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import { providerNames } from '../../lib/looks';
  import { shell } from '../../lib/shell.svelte';
  import ModoCase from '../modo/ModoCase.svelte';
  import EraseDialog from '../retention/EraseDialog.svelte';
  import { t as retention } from '../retention/messages';
  import ConsentCard from '../review/ConsentCard.svelte';
  import DecisionBar from '../review/DecisionBar.svelte';
  import Decisions from '../review/Decisions.svelte';
  import Result from '../review/Result.svelte';
  import AgeticCase from './AgeticCase.svelte';
  import Additions from './Additions.svelte';
  import BmonkeyCase from './BmonkeyCase.svelte';
  import Custody from './Custody.svelte';
  import LinkCard from './LinkCard.svelte';
  import LinkCase from './LinkCase.svelte';
  import { bmonkey, t } from './messages';
  import Timeline from './Timeline.svelte';

  /** Before there is a result, the failed attempt that raised one of these explains it. */
  const FROM_ATTEMPTS: (Flag | null)[] = ['low_face_match', 'document_expired', 'capture_quality'];

  /** `onopen` shows another case in this one's place. */
  let { id, onopen, onerased }: { id: string; onopen: (id: string) => void; onerased?: () => void } =
    $props();
  let isErasing = $state(false);
  const loaded = live(() => call('show_case', { id }));
  const isSuspect = ({ flags, decision }: CaseSummary) =>
    decision ? decision === 'rejected' : flags.length > 0;
</script>

<article class="stack">
  <ProblemNotice problem={isErasing ? undefined : loaded.problem} />
  {#if loaded.value && loaded.problem?.code !== 'case_erased'}
    {@const shown = loaded.value}
    {@const explained = shown.review?.checks.map((check) => check.flag) ?? FROM_ATTEMPTS}
    {@const suspect = shown.related.find(isSuspect)}
    {@const about = [shown.person_name && shown.reference, shown.person_id && t.idNumber(shown.person_id)]}
    <header class="row top">
      <div class="grow">
        <h2>{shown.person_name ?? shown.reference}</h2>
        <small class="muted">
          {[`#${shown.number}`, providerNames[shown.provider], ...about].filter(Boolean).join(' · ')}
        </small>
      </div>
      <OriginBadge origin={shown.origin} />
      <CaseBadge summary={shown} />
    </header>
    {#if shown.is_held}<Notice>{retention.isHeld}</Notice>{/if}
    <Decisions {shown} />
    {#each shown.warnings as warning, index (index)}
      {#if !explained.includes(shown.flags[index] ?? null)}<Notice tone="bad">{say(warning)}</Notice>{/if}
    {/each}
    {#if suspect && !shown.is_decided}
      <Notice tone="warn">
        {(suspect.decision ? t.relatedRejected : t.relatedFlagged)(suspect.number)}
        {#snippet action()}<button class="link" onclick={() => onopen(suspect.id)}>
            {t.openRelated}
          </button>{/snippet}
      </Notice>
    {/if}
    {#if shown.problem}<Notice tone="warn">{say(shown.problem.message)}</Notice>{/if}
    {#if shown.status === 'pending' && shown.link && !shown.replaced_by && !shown.is_decided}
      {@const issued = shown.events.findLast((event) => event.kind === 'link_issued')}
      {#if shell.isDemo && issued && Date.parse(issued.at) < shell.openedAt}
        <Notice tone="warn">{t.demoRestarted}</Notice>
      {:else}
        {#key shown.link}<LinkCard {shown} link={shown.link} />{/key}
      {/if}
    {/if}
    {#if shown.replaced_by}
      {@const successor = shown.replaced_by}
      <Notice tone="plain">
        {t.replaced}
        {#snippet action()}<button class="link" onclick={() => onopen(successor)}>
            {t.openSuccessor}
          </button>{/snippet}
      </Notice>
    {/if}
    {#if shown.bmonkey}
      <BmonkeyCase {shown} standing={shown.bmonkey} {onopen} />
    {:else if shown.modo}
      <ModoCase {shown} standing={shown.modo} {onopen} />
    {:else if shown.provider === 'agetic'}
      <AgeticCase {shown} />
    {:else}
      <LinkCase {shown} {onopen} />
    {/if}
    {#if shown.review}<Result {shown} review={shown.review} />{/if}
    {#if shown.consent && !shown.modo}<ConsentCard consent={shown.consent} files={shown.files} />{/if}
    {#if shown.related.length}
      <section class="stack tight">
        <h3>{t.related}</h3>
        <div class="card list">
          {#each shown.related as summary (summary.id)}<CaseRow
              {summary}
              onclick={() => onopen(summary.id)}
            />{/each}
        </div>
      </section>
    {/if}
    {#if shown.asked.length}
      <section class="stack tight">
        <h3>{t.asked}</h3>
        <dl class="facts">
          {#each shown.asked as fact, index (index)}
            <dt>{say(fact.label)}</dt>
            <dd>{readable(say(fact.value))}</dd>
          {/each}
          {#if shown.request_id}
            <dt>{t.providerId(providerNames[shown.provider])}</dt>
            <dd><Value text={shown.request_id} /></dd>
          {/if}
        </dl>
      </section>
    {/if}
    {#if shown.bmonkey?.charges.length}
      <section class="stack tight">
        <h3>{bmonkey.cost}</h3>
        <dl class="facts">
          {#each shown.bmonkey.charges as { label, reported, list_price }, index (index)}
            <dt>{say(label)}</dt>
            <dd>
              {acai(reported ?? list_price)}
              {#if reported === null}<small class="muted">({bmonkey.estimated})</small>{/if}
            </dd>
          {/each}
        </dl>
      </section>
    {/if}
    <Timeline events={shown.events} />
    <Additions {shown} />
    <Custody {shown} onerase={() => (isErasing = true)} />
    <DecisionBar {shown} />
  {/if}
</article>

{#if isErasing}<EraseDialog
    target={{ kind: 'cases', value: [id] }}
    onclose={(isErased) => {
      isErasing = false;
      if (isErased) onerased?.();
    }}
  />{/if}

<style>
  article {
    flex: 1 0 auto;
  }
  h2 {
    font-size: 16px;
  }
</style>
