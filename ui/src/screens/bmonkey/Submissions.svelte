<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Field from '../../components/Field.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Value from '../../components/Value.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { BmonkeyListing, BmonkeyRecord, Prices } from '../../lib/bindings';
  import { decimal, when } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import { Globe, RefreshCw, Search } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import { shell } from '../../lib/shell.svelte';
  import { FieldProblems, onSubmit } from '../request/problems.svelte';
  import { submissions as t } from './messages';
  import RecordBadge from './RecordBadge.svelte';
  import ReverifyDialog from './ReverifyDialog.svelte';

  let { prices }: { prices: Prices } = $props();
  const [listing, looking, problems] = [new Action(), new Action(), new FieldProblems()];
  let page = $state.raw<BmonkeyListing>();
  let subject = $state.raw<BmonkeyRecord>();
  let reverifying = $state.raw<BmonkeyRecord>();
  let id = $state('');
  const openCase = (id: string) => shell.go({ screen: 'cases', id });

  const list = (cursor: string | null) =>
    listing.run(async () => {
      const next = await call('list_submissions', { cursor });
      page = { ...next, submissions: [...(cursor ? (page?.submissions ?? []) : []), ...next.submissions] };
    });
  const see = (id: string) => looking.run(async () => (subject = await call('look_up_subject', { id })));
  const lookUp = onSubmit(
    looking,
    async (form) => (subject = await problems.send(form, call('look_up_subject', { id }))),
  );
</script>

{#snippet caseLink({ case: summary }: BmonkeyRecord)}
  {#if summary}<button class="link" onclick={() => openCase(summary.id)}>
      {t.openCase(summary.number)}
    </button>{/if}
{/snippet}

<form class="card row top" onsubmit={lookUp}>
  <div class="grow"><Field label={t.subject} bind:value={id} {...problems.of('subject_id')} /></div>
  <div class="beside">
    <Button type="submit" icon={Search} price={prices.subject} busy={looking.busy}>{t.lookUp}</Button>
  </div>
</form>
<ProblemNotice problem={looking.problem} />
<section class="card stack tight">
  <div class="row">
    <div class="grow">
      <h2>{t.title}</h2>
      <p class="muted">{t.hint}</p>
    </div>
    <Button
      primary={!page}
      icon={Globe}
      price={prices.submissions}
      busy={listing.busy}
      onclick={() => list(null)}
    >
      {t.list}
    </Button>
  </div>
  <ProblemNotice problem={listing.problem} />
  {#if page?.submissions.length}
    <table>
      <thead>
        <tr><th>{t.reference}</th><th>{t.status}</th><th>{t.created}</th><th colspan="2"></th></tr>
      </thead>
      <tbody>
        {#each page.submissions as record, index (index)}
          <tr>
            <td>{record.reference}</td>
            <td><RecordBadge {record} /></td>
            <td>{record.created_at ? when(record.created_at) : ''}</td>
            <td>{@render caseLink(record)}</td>
            <td class="number">
              {#if record.subject_id}<Button price={prices.subject} onclick={() => see(record.subject_id)}>
                  {t.see}
                </Button>{/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {:else if page}
    <p class="muted">{t.none}</p>
  {/if}
  {#if page?.next_cursor}
    {@const cursor = page.next_cursor}
    <div class="row">
      <Button price={prices.submissions} busy={listing.busy} onclick={() => list(cursor)}>
        {common.showMore}
      </Button>
    </div>
  {/if}
</section>

{#if subject}
  <Dialog title={subject.reference || t.subject} onclose={() => (subject = undefined)}>
    <dl class="facts">
      <dt>{t.status}</dt>
      <dd><RecordBadge record={subject} /></dd>
      {#if subject.reasons.length}<dt>{t.reason}</dt>
        <dd>{subject.reasons.join(', ')}</dd>{/if}
      {#if subject.biometric_score !== null}<dt>{t.face}</dt>
        <dd>{decimal(subject.biometric_score)}</dd>{/if}
      {#if subject.liveness_score !== null}<dt>{t.liveness}</dt>
        <dd>{decimal(subject.liveness_score)}</dd>{/if}
      {#each subject.fields as field, index (index)}<dt>{say(field.label)}</dt>
        <dd>{field.value}</dd>{/each}
      <dt>{t.subject}</dt>
      <dd><Value text={subject.subject_id} /></dd>
    </dl>
    <div class="row">
      <span class="grow">{@render caseLink(subject)}</span>
      <Button icon={RefreshCw} onclick={() => ([reverifying, subject] = [subject, undefined])}>
        {t.reverify}…
      </Button>
    </div>
  </Dialog>
{/if}
{#if reverifying}
  <ReverifyDialog
    subject={reverifying.subject_id}
    reference={reverifying.reference}
    price={prices.reverify}
    onsent={openCase}
    onclose={() => (reverifying = undefined)}
  />
{/if}

<style>
  td {
    vertical-align: middle;
  }
  .beside {
    margin-top: 24px;
  }
</style>
