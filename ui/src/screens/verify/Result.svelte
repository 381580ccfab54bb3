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
  import Banner from './Banner.svelte';
  import Changes from './Changes.svelte';
  import { headlines, t } from './messages';

  let { file, scope, inPack }: { file: Checked; scope: Scope | undefined; inPack: boolean } = $props();
  const look = $derived(verdictLooks[file.verdict]);
  // A match that something contradicts must not look like an all-clear.
  const tone = $derived(!file.holds && ['approved', 'archived'].includes(file.verdict) ? 'warn' : look.tone);
  const name = $derived(file.path === null ? file.document?.name : fileName(file.path));
  const open = (sha256: string) => shell.go({ screen: 'documents', sha256 });
</script>

<Banner
  look={{ ...look, tone }}
  title={verdictWords[file.verdict]}
  {name}
  path={file.path}
  words={headlines[file.verdict]}
  aside={file.asked_ledger ? t.online : inPack ? t.byPack : t.offline}
/>

{#each file.notes as note, index (index)}<Notice tone="warn">{say(note)}</Notice>{/each}
{#each file.approvals as approval, index (index)}<ApprovalCard {approval} />{/each}

{#if file.original}
  {@const original = file.original}
  <section class="stack tight">
    <h3>{t.original}</h3>
    <div class="card list">
      {#if inPack}<strong class="item">{original.name}</strong>{:else}<DocumentRow
          document={original}
          onclick={() => open(original.sha256)}
        />{/if}
      <ul class="reasons">
        {#each original.reasons as reason, index (index)}<li>{say(reason)}</li>{/each}
      </ul>
    </div>
  </section>
  {#if original.changes}<Changes changes={original.changes} />{/if}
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
        {#if inPack}{file.document.name}{:else}<button
            class="link"
            title={t.openDocument}
            onclick={() => open(sha256)}
          >
            {file.document.name}
          </button>{/if}
      </dd>
    {/if}
  </dl>
  {#if !inPack}<AskLedger {file} />{/if}
{/if}

<style>
  .reasons {
    padding: 2px 12px 10px 52px;
    list-style: disc;
  }
</style>
