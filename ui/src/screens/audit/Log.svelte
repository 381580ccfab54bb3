<script lang="ts">
  import { untrack } from 'svelte';
  import Button from '../../components/Button.svelte';
  import Days from '../../components/Days.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Empty from '../../components/Empty.svelte';
  import Field from '../../components/Field.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import SaveAs from '../../components/SaveAs.svelte';
  import Select from '../../components/Select.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { AuditLine, AuditTopic } from '../../lib/bindings';
  import { when } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import { Download, ScrollText } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import { shell } from '../../lib/shell.svelte';
  import EntryDialog from './EntryDialog.svelte';
  import { t, topics } from './messages';

  const PAGE = 100;

  let { search }: { search?: string } = $props();
  let text = $state(untrack(() => search ?? ''));
  let topic = $state<AuditTopic | null>(null);
  let [period, limit, isExporting] = $state([{ from: '', to: '' }, PAGE, false]);
  let opened = $state.raw<AuditLine>();
  const query = $derived({ text, topic, period: { ...period } });
  const lines = live(() => call('list_audit', { query: { ...query, limit } }));
</script>

<div class="filters">
  <Field label={t.search} type="search" placeholder={t.searchHint} bind:value={text} />
  <Select
    label={t.topic}
    none={t.any}
    options={Object.entries(topics) as [AuditTopic, string][]}
    bind:value={topic}
  />
  <Days bind:period problem={lines.problem} />
  <Button
    icon={Download}
    disabled={!lines.value?.length || !!lines.problem}
    onclick={() => (isExporting = true)}
  >
    {t.export}
  </Button>
</div>

{#if lines.problem}
  <ProblemNotice problem={lines.problem} />
{:else if lines.value?.length}
  <div class="card">
    <table>
      <thead><tr><th>#</th><th>{t.when}</th><th>{t.who}</th><th>{t.what}</th><th>{t.about}</th></tr></thead>
      <tbody>
        {#each lines.value as line (line.seq)}
          <tr>
            <td class="whole">
              <button class="link" aria-label={t.entry(line.seq)} onclick={() => (opened = line)}>
                {line.seq}
              </button>
            </td>
            <td class="whole muted">{when(line.at, { seconds: true })}</td>
            <td>{line.actor}</td>
            <td>{say(line.summary)}</td>
            <td class="about">
              {#if line.case_number !== null}
                <button class="link" onclick={() => shell.go({ screen: 'cases', id: line.subject })}>
                  {t.case(line.case_number)}
                </button>
              {:else if line.document_name !== null}
                <button
                  class="link clip"
                  title={line.document_name}
                  onclick={() => shell.go({ screen: 'documents', sha256: line.subject })}
                >
                  {line.document_name}
                </button>
              {/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
    {#if lines.value.length >= limit}<button class="item link" onclick={() => (limit += PAGE)}>
        {common.showMore}
      </button>{/if}
  </div>
{:else if lines.value}
  <div class="card"><Empty icon={ScrollText} title={t.noMatch} hint={t.noMatchHint} /></div>
{/if}

{#if opened}<EntryDialog line={opened} onclose={() => (opened = undefined)} />{/if}
{#if isExporting}
  <Dialog title={t.exportTitle} onclose={() => (isExporting = false)}>
    <p class="muted">{t.exportHint}</p>
    <SaveAs
      formats={['xlsx', 'csv']}
      save={(how) => call('export_audit', { query: { ...query, limit: null }, ...how })}
    />
  </Dialog>
{/if}

<style>
  .filters {
    display: grid;
    grid-template-columns: 2fr 2fr 1fr 1fr auto;
    gap: 12px;
    align-items: end;
  }
  .whole {
    white-space: nowrap;
  }
  .about .link {
    display: block;
    max-width: 280px;
  }
</style>
