<script lang="ts">
  import { onMount } from 'svelte';
  import Button from '../../../components/Button.svelte';
  import Field from '../../../components/Field.svelte';
  import IconButton from '../../../components/IconButton.svelte';
  import ProblemNotice from '../../../components/ProblemNotice.svelte';
  import { Action, live } from '../../../lib/async.svelte';
  import { call } from '../../../lib/backend';
  import type { Wallet } from '../../../lib/bindings';
  import { acai, when } from '../../../lib/format';
  import { say } from '../../../lib/i18n';
  import { KeyRound, LogOut, RefreshCw } from '../../../lib/icons';
  import { onSubmit } from '../../request/problems.svelte';
  import { t } from './messages';

  let { canEnrol }: { canEnrol: boolean } = $props();
  const status = live(() => call('holder_status'));
  const working = new Action();
  let wallet = $state.raw<Wallet>();
  let token = $state('');

  const show = (loading: () => Promise<Wallet | undefined>) =>
    working.run(async () => (wallet = await loading()));
  const open = onSubmit(
    working,
    async () => ([wallet, token] = [await call('open_wallet', { token: token || null }), '']),
  );
  const close = () => show(() => call('close_wallet').then(() => undefined));

  export function refresh() {
    return show(async () => ((await call('holder_status')).is_signed_in ? call('show_wallet') : undefined));
  }
  onMount(() => void refresh());
</script>

{#snippet entry(title: string, detail: string, revoke?: () => Promise<Wallet>)}
  <div class="row top">
    <p class="grow">{title}<br /><small class="muted">{detail}</small></p>
    {#if revoke}<button class="link" disabled={working.busy} onclick={() => show(revoke)}>
        {t.revoke}
      </button>{/if}
  </div>
{/snippet}
{#snippet none()}<p class="muted">{t.nothing}</p>{/snippet}

<section class="card stack">
  <div class="row">
    <h2 class="grow">{wallet ? t.balance(acai(wallet.balance)) : t.wallet}</h2>
    {#if wallet}
      <IconButton icon={RefreshCw} label={t.refresh} onclick={refresh} />
      <IconButton icon={LogOut} label={t.close} onclick={close} />
    {/if}
  </div>
  <ProblemNotice problem={working.problem} />
  {#if wallet}
    <div class="stack tight">
      <h3>{t.grants}</h3>
      {#each wallet.grants as { id, requester, purpose, claims, until } (id)}
        {@const detail = [claims.map(say).join(', '), until && t.until(when(until))]}
        {@render entry(`${requester}: ${purpose}`, detail.filter(Boolean).join(' · '), () =>
          call('revoke_grant', { id }),
        )}
      {:else}{@render none()}{/each}
    </div>
    <div class="stack tight">
      <h3>{t.ledger}</h3>
      {#each wallet.ledger as { at, amount, description }, index (index)}
        {@render entry(`${amount > 0 ? '+' : ''}${acai(amount)} · ${description}`, at ? when(at) : '')}
      {:else}{@render none()}{/each}
    </div>
    <div class="stack tight">
      <h3>{t.passkeys}</h3>
      {#each wallet.passkeys as { id, name, created_at } (id)}
        {@render entry(name || id, created_at ? when(created_at) : '', () => call('revoke_passkey', { id }))}
      {:else}{@render none()}{/each}
      {#if canEnrol}
        <div class="row">
          <Button icon={KeyRound} disabled={working.busy} onclick={() => show(() => call('enrol_passkey'))}>
            {t.enrol}
          </Button>
        </div>
      {/if}
    </div>
  {:else}
    <form class="stack" onsubmit={open}>
      <Field label={t.token} type="password" bind:value={token} />
      <div class="row wrap">
        <Button primary type="submit" disabled={!token} busy={working.busy}>{t.open}</Button>
        {#if status.value?.has_passkey}
          <Button
            icon={KeyRound}
            disabled={working.busy}
            onclick={() => show(() => call('open_wallet', { token: null }))}
          >
            {t.withPasskey}
          </Button>
        {/if}
      </div>
    </form>
  {/if}
</section>
