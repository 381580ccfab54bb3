<script lang="ts">
  import CaseRow from '../../components/CaseRow.svelte';
  import Empty from '../../components/Empty.svelte';
  import OriginBadge from '../../components/OriginBadge.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { CaseSummary, CaseView } from '../../lib/bindings';
  import { when } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import { CircleCheck, Clock, FileText, Inbox, Send, ShieldCheck, Upload } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import { shell } from '../../lib/shell.svelte';
  import Alerts from './Alerts.svelte';
  import { t } from './messages';

  const data = live(() => Promise.all([call('overview'), call('agetic_status')]));
  const shortcuts = [
    ['request', Send],
    ['verify', ShieldCheck],
    ['documents', Upload],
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
        <CaseRow {summary} onclick={() => shell.go({ screen: 'cases', id: summary.id, view })} />
      {:else}
        <Empty icon={Inbox} title={t.noCases} hint={t.noCasesHint} />
      {/each}
    </div>
  </section>
{/snippet}

<div class="page">
  <div class="stack">
    <h1>{common.home}</h1>
    <ProblemNotice problem={data.problem} />
    {#if data.value}
      {@const [overview, { readiness }] = data.value}
      {@const contact = overview.agetic_contact}
      <Alerts agetic={readiness} deliveries={overview.deliveries} />
      <div class="columns">
        {#each shortcuts as [screen, Icon] (screen)}
          <button class="card shortcut" onclick={() => shell.go({ screen })}>
            <strong class="row"><Icon />{t[screen]}</strong>
            <span class="muted">{t[`${screen}Hint`]}</span>
          </button>
        {/each}
        <div class="stack wide">
          {#if overview.attention.length}{@render cases(t.attention, 'attention', overview.attention)}{/if}
          {@render cases(t.recent, 'all', overview.recent)}
        </div>
        <div class="stack">
          <section class="stack tight">
            <h2>{t.summary}</h2>
            <div class="card list">
              <button class="item" onclick={() => shell.go({ screen: 'cases', view: 'waiting' })}>
                <Clock class="muted" />{t.waiting(overview.cases.waiting)}
              </button>
              <button class="item" onclick={() => shell.go({ screen: 'cases', view: 'completed' })}>
                <CircleCheck class="muted" />{t.completed(overview.cases.completed)}
              </button>
              <button class="item" onclick={() => shell.go({ screen: 'documents' })}>
                <FileText class="muted" />{t.archived(overview.documents)}
              </button>
            </div>
          </section>
          <section class="stack tight">
            <h2>{t.providers}</h2>
            <div class="card list">
              <button class="item" onclick={() => shell.go({ screen: 'settings', section: 'agetic' })}>
                <span class="lines">
                  <span class="row">
                    <strong class="grow">AGETIC</strong><OriginBadge origin={readiness.origin} />
                  </span>
                  <small class="muted">
                    {#if contact}{t.lastContact} {when(contact.at)}{:else}{readiness.missing
                        ? t.notSetUp
                        : t.neverContacted}{/if}
                  </small>
                  {#if contact?.problem}<small class="toned" data-tone="bad">
                      {say(contact.problem.message)}
                    </small>{/if}
                </span>
              </button>
            </div>
          </section>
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
