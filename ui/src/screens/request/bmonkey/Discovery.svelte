<script lang="ts">
  import Button from '../../../components/Button.svelte';
  import Field from '../../../components/Field.svelte';
  import ProblemNotice from '../../../components/ProblemNotice.svelte';
  import Select from '../../../components/Select.svelte';
  import { Action } from '../../../lib/async.svelte';
  import { call } from '../../../lib/backend';
  import type { Prices } from '../../../lib/bindings';
  import { getDesk } from '../../../lib/desk';
  import { acai, when } from '../../../lib/format';
  import { Search } from '../../../lib/icons';
  import { FieldProblems, onSubmit } from '../problems.svelte';
  import { documentTypes, t } from './messages';

  let { prices, isSimulated }: { prices: Prices; isSimulated: boolean } = $props();
  const draft = getDesk().request.bmonkey;
  const [looking, problems] = [new Action(), new FieldProblems()];

  const look = onSubmit(looking, async (form) => {
    if (draft.found) return;
    const document = { document_type: draft.documentType ?? '', document_id: draft.documentId };
    const found = await problems.send(form, call('discover_wallet', document));
    if (found) draft.choose(found);
  });
  const forget = () => (draft.found = draft.path = undefined);
</script>

<form class="card stack tight" onsubmit={look} oninput={forget}>
  {#if !draft.found}
    <h2>{t.lookFirst}</h2>
    <p class="muted">{t.lookFirstHint}</p>
  {/if}
  <div class="pair">
    <Select label={t.documentType} options={Object.entries(documentTypes)} bind:value={draft.documentType} />
    <Field label={t.documentId} bind:value={draft.documentId} {...problems.of('document_id')} />
  </div>
  <ProblemNotice problem={looking.problem} />
  {#if !draft.found}
    {#if isSimulated}<small class="muted">{t.simulated}</small>{/if}
    <div class="row">
      <Button primary type="submit" icon={Search} price={prices.discover} busy={looking.busy}>
        {t.look}
      </Button>
      <Button onclick={() => (draft.path = 'kyc')}>{t.skip}</Button>
    </div>
  {/if}
</form>
{#if draft.found}
  {@const { reuse_price, full_kyc_price, active_loa, expires_at, origin_tenant_known } = draft.found}
  <div class="pair" role="radiogroup" aria-label={t.paths}>
    <label class="card check">
      <input type="radio" name="path" value="reuse" disabled={reuse_price === null} bind:group={draft.path} />
      <span class="grow">
        <strong class="row">
          <span class="grow">{t.reuse}</span>{reuse_price === null ? '' : acai(reuse_price)}
        </strong>
        {#if reuse_price === null}
          <small>{t.noWallet}</small>
        {:else}
          <small>{t.reuseHint(prices.presentation_request, prices.presentation_granted)}</small>
          <small>
            {active_loa ? t.walletLevel(active_loa) : ''}
            {expires_at ? t.walletUntil(when(expires_at)) : ''}
            {origin_tenant_known === false ? t.unknownOrigin : ''}
          </small>
        {/if}
      </span>
    </label>
    <label class="card check">
      <input type="radio" name="path" value="kyc" bind:group={draft.path} />
      <span class="grow">
        <strong class="row"><span class="grow">{t.kyc}</span>{acai(full_kyc_price)}</strong>
        <small>{t.kycHint(prices.kyc)}</small>
      </span>
    </label>
  </div>
{/if}

<style>
  label:has(:checked) {
    background: var(--accent-wash);
    border-color: var(--accent);
  }
  label:has(:disabled) {
    color: var(--muted);
    background: none;
  }
</style>
