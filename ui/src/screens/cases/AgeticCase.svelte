<script lang="ts">
  import ApprovalCard from '../../components/ApprovalCard.svelte';
  import Button from '../../components/Button.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import SignInCard from '../../components/SignInCard.svelte';
  import Value from '../../components/Value.svelte';
  import { Action, live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { Case } from '../../lib/bindings';
  import { FileText, Globe, RefreshCw } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import { shell } from '../../lib/shell.svelte';
  import { t } from './messages';

  const NEEDS_SIGN_IN = ['not_signed_in', 'session_expired', 'other_person'];

  let { shown }: { shown: Case } = $props();
  const status = live(() => call('agetic_status'));
  const [asking, resending] = [new Action(), new Action()];
  let askedInVain = $state(false);
  const isOpen = $derived(['pending', 'failed', 'expired'].includes(shown.status));
  const needsSignIn = $derived(
    isOpen && NEEDS_SIGN_IN.includes((resending.problem ?? shown.problem)?.code ?? ''),
  );

  const ask = () =>
    asking.run(
      async () => (askedInVain = (await call('check_case', { id: shown.id })).status !== 'completed'),
    );

  function sendAgain() {
    askedInVain = false;
    return resending.run(() => call('send_again', { id: shown.id }));
  }
</script>

{#if shown.status === 'rejected'}<Notice tone="plain">{t.rejected}</Notice>{/if}
{#each shown.approvals as approval, index (index)}<ApprovalCard {approval} />{/each}

{#if isOpen || shown.approvals.some((approval) => !approval.confirmed_at)}
  <div class="row wrap">
    {#if shown.status === 'pending'}<span class="muted grow">{t.noAnswerYet}</span>{/if}
    <Button icon={Globe} busy={asking.busy} onclick={ask}>{t.askLedger}</Button>
    {#if isOpen}
      <Button primary={shown.status !== 'pending'} icon={RefreshCw} busy={resending.busy} onclick={sendAgain}>
        {t.sendAgain}
      </Button>
    {/if}
  </div>
{/if}
{#if askedInVain && isOpen}<Notice tone="plain">{t.notInLedger}</Notice>{/if}
<ProblemNotice problem={asking.problem} />
{#if resending.problem?.code !== 'not_signed_in'}<ProblemNotice problem={resending.problem} />{/if}
{#if needsSignIn && status.value}<SignInCard status={status.value.sign_in} />{/if}

<section class="stack tight">
  <h3>{common.documents}</h3>
  <div class="card list">
    {#each shown.documents as document (document.sha256)}
      <button class="item" onclick={() => shell.go({ screen: 'documents', sha256: document.sha256 })}>
        <FileText class="muted" />
        <span class="lines">
          <strong class="clip">{document.name}</strong><small class="muted">{document.description}</small>
        </span>
      </button>
    {/each}
  </div>
  {#if shown.request_id}
    <dl class="facts">
      <dt>{t.requestId}</dt>
      <dd><Value text={shown.request_id} /></dd>
    </dl>
  {/if}
</section>
