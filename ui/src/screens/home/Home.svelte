<script lang="ts">
  import CaseRow from '../../components/CaseRow.svelte';
  import Empty from '../../components/Empty.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { CaseSummary, CaseView } from '../../lib/bindings';
  import { when } from '../../lib/format';
  import {
    CircleCheck,
    Clock,
    Eye,
    FileText,
    Flag,
    HardDriveDownload,
    Inbox,
    Mailbox,
    Send,
    ShieldCheck,
    Upload,
  } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import { shell } from '../../lib/shell.svelte';
  import FirstSteps from '../first-steps/FirstSteps.svelte';
  import Alerts from './Alerts.svelte';
  import Heading from './Heading.svelte';
  import { counts, t } from './messages';
  import Providers from './Providers.svelte';

  const data = live(() => Promise.all([call('overview'), call('agetic_status'), call('first_steps')]));
  const shortcuts = [
    ['request', Send],
    ['verify', ShieldCheck],
    ['documents', Upload],
  ] as const;
  const queues = [
    ['review', Eye],
    ['flagged', Flag],
    ['waiting', Clock],
    ['decided', CircleCheck],
  ] as const;
</script>

{#snippet cases(title: string, view: CaseView, summaries: CaseSummary[])}
  <section class="stack tight">
    <div class="row">
      <h2 class="grow">{title}</h2>
      {#if summaries.length}<button class="link" onclick={() => shell.go({ screen: 'cases', view })}>
          {t.seeAll}
        </button>{/if}
    </div>
    <div class="card list">
      {#each summaries as summary (summary.id)}
        {@const end = view === 'waiting' ? summary.link_expires_at : null}
        <CaseRow
          {summary}
          footnote={end ? t.expiresOn(when(end)) : undefined}
          onclick={() => shell.go({ screen: 'cases', id: summary.id, view })}
        />
      {:else}
        <Empty icon={Inbox} title={t.noCases} hint={t.noCasesHint} />
      {/each}
    </div>
  </section>
{/snippet}

<div class="page">
  <div class="stack">
    <Heading />
    <ProblemNotice problem={data.problem} />
    {#if data.value}
      {@const [overview, { readiness }, steps] = data.value}
      <Alerts agetic={readiness} {overview} isGuided={!!steps} />
      {#if steps}<FirstSteps {steps} />{/if}
      <div class="columns">
        {#each shortcuts as [screen, Icon] (screen)}
          <button class="card shortcut" onclick={() => shell.go({ screen })}>
            <strong class="row"><Icon />{t[screen]}</strong>
            <span class="muted">{t[`${screen}Hint`]}</span>
          </button>
        {/each}
        <div class="stack wide">
          {#if overview.to_review.length}{@render cases(t.toReview, 'review', overview.to_review)}{/if}
          {#if overview.expiring.length}{@render cases(t.expiring, 'waiting', overview.expiring)}{/if}
          {#if overview.stalled.length}{@render cases(t.stalled, 'stalled', overview.stalled)}{/if}
          {#if !overview.to_review.length}{@render cases(t.recent, 'all', overview.recent)}{/if}
        </div>
        <div class="stack">
          <section class="stack tight">
            <h2>{t.summary}</h2>
            <div class="card list">
              {#each queues as [view, Icon] (view)}
                <button class="item" onclick={() => shell.go({ screen: 'cases', view })}>
                  <Icon class="muted" />{counts[view](overview.cases[view])}
                </button>
              {/each}
              <button class="item" onclick={() => shell.go({ screen: 'documents' })}>
                <FileText class="muted" />{t.archived(overview.documents)}
              </button>
              <button class="item" onclick={() => shell.go({ screen: 'home', isInbox: true })}>
                <Mailbox class="muted" />{common.inbox}
              </button>
              <button class="item" onclick={() => shell.go({ screen: 'audit', page: 'backups' })}>
                <HardDriveDownload class="muted" /><span class="grow">{t.lastBackup}</span>
                <small class="muted">
                  {overview.backups.last ? when(overview.backups.last.created_at) : t.never}
                </small>
              </button>
            </div>
          </section>
          <Providers {overview} />
        </div>
      </div>
    {/if}
  </div>
</div>

<style>
  .columns {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 20px 16px;
  }
  .wide {
    grid-column: span 2;
  }
  .shortcut {
    display: flex;
    flex-direction: column;
    align-items: flex-start;
    gap: 4px;
  }
  .shortcut:hover {
    border-color: var(--accent);
  }
  .shortcut :global(svg) {
    color: var(--accent-ink);
  }
</style>
