<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { Checked } from '../../lib/bindings';
  import { getDesk } from '../../lib/desk';
  import { Globe } from '../../lib/icons';
  import { t } from './messages';

  let { file }: { file: Checked } = $props();
  const { verifying } = getDesk();
  const status = live(() => call('agetic_status'));
  let transaction = $state('');
  const available = $derived(status.value?.readiness.can_verify ?? true);
  const busy = $derived(verifying.asking.busy);

  function ask(event: SubmitEvent) {
    event.preventDefault();
    void verifying.askLedger(file, transaction, false);
  }
</script>

<form class="card stack tight" onsubmit={ask}>
  <p><strong>{t.ledger}.</strong> <span class="muted">{available ? t.ledgerHint : t.ledgerUnset}</span></p>
  {#if available}
    <div class="row">
      <input
        bind:value={transaction}
        aria-label={t.transaction}
        placeholder={t.transaction}
        autocomplete="off"
        spellcheck="false"
      />
      <Button type="submit" icon={Globe} {busy}>{t.ask}</Button>
    </div>
  {/if}
  <ProblemNotice problem={verifying.asking.problem} />
  {#if file.approvals.some((approval) => !approval.recorded_at)}
    <Notice>
      {t.keepHint}
      {#snippet action()}
        <button
          type="button"
          class="link"
          disabled={busy}
          onclick={() => verifying.askLedger(file, transaction, true)}
        >
          {t.keep}
        </button>
      {/snippet}
    </Notice>
  {/if}
</form>
