<script lang="ts">
  import Value from '../../components/Value.svelte';
  import type { ModoTerms } from '../../lib/bindings';
  import { cuit, when } from '../../lib/format';
  import { t } from './messages';

  /** A consent in words. Once it has been revoked or refused, its end no longer applies. */
  let { terms, hasEnd }: { terms: ModoTerms; hasEnd: boolean } = $props();
  const inWords = (scope: string) =>
    scope === 'accounts.debit' || scope === 'offline_access' ? t[scope] : scope;
</script>

{#snippet absent()}<span class="muted">{t.notStated}</span>{/snippet}

<dl class="facts">
  <dt>{t.holder}</dt>
  <dd>
    {#if terms.cuit}CUIT {cuit(terms.cuit)}{:else}{@render absent()}{/if}
  </dd>
  <dt>{t.accounts}</dt>
  <dd>
    {#each terms.accounts as account, index (index)}
      <span class="row">
        <small class="muted">{account.startsWith('000') ? 'CVU' : 'CBU'}</small><Value text={account} />
      </span>
    {:else}{@render absent()}{/each}
  </dd>
  <dt>{t.scopes}</dt>
  <dd>
    {#each terms.scopes.toSorted() as scope, index (index)}<p>
        {inWords(scope)}
      </p>{:else}{@render absent()}{/each}
  </dd>
  {#if hasEnd}
    <dt>{t.until}</dt>
    <dd>
      {when(terms.valid_until)}<span class="muted">
        , {terms.is_end_stated ? t.unlessRefreshed : t.byTheRule}
      </span>
    </dd>
  {/if}
  <dt>{t.refreshedAt}</dt>
  <dd>{when(terms.refreshed_at, { seconds: true })}</dd>
  {#if terms.pcp_bcra_id && terms.client_bcra_id}
    <dt>{t.parties}</dt>
    <dd>{t.between(terms.pcp_bcra_id, terms.client_bcra_id)}</dd>
  {/if}
  {#if terms.trace_id}
    <dt>{t.trace}</dt>
    <dd><Value text={terms.trace_id} /></dd>
  {/if}
</dl>
