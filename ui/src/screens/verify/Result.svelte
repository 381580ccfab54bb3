<script lang="ts">
  import ApprovalCard from '../../components/ApprovalCard.svelte';
  import DocumentRow from '../../components/DocumentRow.svelte';
  import Notice from '../../components/Notice.svelte';
  import Value from '../../components/Value.svelte';
  import type { Checked, Scope } from '../../lib/bindings';
  import { fileName } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import { verdictLooks, verdictWords } from '../../lib/looks';
  import { common } from '../../lib/messages';
  import { shell } from '../../lib/shell.svelte';
  import AskLedger from './AskLedger.svelte';
  import { headlines, t } from './messages';

  let { file, scope }: { file: Checked; scope: Scope | undefined } = $props();
  const look = $derived(verdictLooks[file.verdict]);
  // A match that something contradicts must not look like an all-clear.
  const tone = $derived(!file.holds && ['approved', 'archived'].includes(file.verdict) ? 'warn' : look.tone);
  const name = $derived(file.path === null ? file.document?.name : fileName(file.path));
  const open = (sha256: string) => shell.go({ screen: 'documents', sha256 });
</script>

<div class="verdict" data-tone={tone} role="status">
  <look.icon class="toned" />
  <div class="grow">
    <h2 class="toned">{verdictWords[file.verdict]}</h2>
    {#if name}<strong title={file.path}>{name}</strong>{/if}
    <p>{headlines[file.verdict]}</p>
  </div>
  <small class="muted">{file.asked_ledger ? t.online : t.offline}</small>
</div>

{#each file.notes as note, index (index)}<Notice tone="warn">{say(note)}</Notice>{/each}
{#each file.approvals as approval, index (index)}<ApprovalCard {approval} />{/each}

{#if file.original}
  {@const original = file.original}
  <section class="stack tight">
    <h3>{t.original}</h3>
    <div class="card list">
      <DocumentRow document={original} onclick={() => open(original.sha256)} />
      <ul class="reasons">
        {#each original.reasons as reason, index (index)}<li>{say(reason)}</li>{/each}
      </ul>
    </div>
  </section>
{/if}

{#if scope}
  <div class="pair">
    <section>
      <h3>{t.proves}</h3>
      <p>{say(scope.proves)}</p>
    </section>
    <section>
      <h3>{t.doesNotProve}</h3>
      <p>{say(scope.does_not_prove)}</p>
    </section>
  </div>
{/if}

{#if file.original?.approvals.length}
  <section class="stack tight">
    <h3>{t.originalApproved}</h3>
    {#each file.original.approvals as approval, index (index)}<ApprovalCard {approval} />{/each}
  </section>
{/if}

{#if file.sha256}
  {@const sha256 = file.sha256}
  <dl class="facts">
    <dt>{common.fileDigest}</dt>
    <dd><Value text={sha256} /></dd>
    {#if file.document}
      <dt>{common.documents}</dt>
      <dd>
        <button class="link" title={t.openDocument} onclick={() => open(sha256)}>{file.document.name}</button>
      </dd>
    {/if}
  </dl>
  <AskLedger {file} />
{/if}

<style>
  .verdict {
    display: flex;
    align-items: flex-start;
    gap: 16px;
    padding: 16px 20px;
    background: var(--wash);
    border-radius: 12px;
  }
  .verdict > :global(svg) {
    width: 44px;
    height: 44px;
    margin-top: 4px;
    stroke-width: 1.6;
  }
  .verdict h2 {
    font-size: 26px;
    font-weight: 700;
    letter-spacing: -0.02em;
  }
  .verdict small {
    flex: none;
  }
  .reasons {
    padding: 2px 12px 10px 52px;
    list-style: disc;
  }
</style>
