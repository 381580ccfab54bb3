<script lang="ts">
  import ApprovalCard from '../../components/ApprovalCard.svelte';
  import Button from '../../components/Button.svelte';
  import CaseRow from '../../components/CaseRow.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Value from '../../components/Value.svelte';
  import { Action, live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { size, when } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import { Download, Send, Trash } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import { shell } from '../../lib/shell.svelte';
  import EraseDialog from '../retention/EraseDialog.svelte';
  import { t as retention } from '../retention/messages';
  import { t } from './messages';
  import Preview from './Preview.svelte';

  let { sha256 }: { sha256: string } = $props();
  const detail = live(() => call('document', { sha256 }));
  const saving = new Action();
  let savedTo = $state<string | null>(null);
  let [enlarged, isErasing] = $state([false, false]);
</script>

<div class="pane detail">
  <div class="stack">
    <ProblemNotice problem={isErasing ? undefined : detail.problem} />
    {#if detail.value && detail.problem?.code !== 'document_not_found'}
      {@const document = detail.value}
      <div class="row top">
        <div class="grow">
          <h2>{document.name}</h2>
          <small class="muted">
            {document.kind.toUpperCase()} · {size(document.size)} · {t.archivedOn(when(document.imported_at))}
          </small>
        </div>
        <Button
          icon={Download}
          busy={saving.busy}
          onclick={() => saving.run(async () => (savedTo = await call('save_original', { sha256 })))}
        >
          {t.save}
        </Button>
        <Button icon={Send} onclick={() => shell.go({ screen: 'request', document })}>{t.request}</Button>
      </div>
      <ProblemNotice problem={saving.problem} />
      {#if savedTo}<Notice tone="good">{t.saved(savedTo)}</Notice>{/if}
      <div class={['columns', { enlarged }]}>
        <Preview {sha256} isLocked={document.text_state === 'password'} bind:enlarged />
        <div class="stack">
          {#if document.not_searchable}<Notice tone="plain">
              {t.notSearchable}
              {say(document.not_searchable)}
            </Notice>{/if}
          <section class="stack tight">
            <h3>{t.approvals}</h3>
            {#each document.approvals as approval, index (index)}<ApprovalCard {approval} />{:else}<p>
                {t.noApprovals}
              </p>{/each}
          </section>
          <section>
            <h3>{common.fileDigest}</h3>
            <Value text={document.sha256} />
            <small class="muted">{t.fileDigestHint}</small>
          </section>
          <section>
            <h3>{common.ledgerDigest}</h3>
            <Value text={document.agetic_hash} />
            <small class="muted">{t.ledgerDigestHint}</small>
          </section>
          {#if document.cases.length}
            <section class="stack tight">
              <h3>{common.cases}</h3>
              <div class="card list">
                {#each document.cases as summary (summary.id)}<CaseRow
                    {summary}
                    onclick={() => shell.go({ screen: 'cases', id: summary.id })}
                  />{/each}
              </div>
            </section>
          {/if}
          {#if document.paths.length}<section>
              <h3>{t.paths}</h3>
              {#each document.paths as path (path)}<p><small>{path}</small></p>{/each}
            </section>{/if}
          {#if !document.cases.length}<div class="row">
              <Button icon={Trash} onclick={() => (isErasing = true)}>{retention.erase}</Button>
            </div>{/if}
        </div>
      </div>
    {/if}
  </div>
</div>

{#if isErasing}<EraseDialog
    target={{ kind: 'document', value: sha256 }}
    onclose={(isErased) => (isErased ? shell.go({ screen: 'documents' }) : (isErasing = false))}
  />{/if}

<style>
  .columns {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(320px, 1fr));
    gap: 20px;
    align-items: start;
  }
  .columns.enlarged {
    grid-template-columns: minmax(0, 1fr);
  }
</style>
