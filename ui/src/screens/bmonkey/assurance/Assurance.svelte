<script lang="ts">
  import ProblemNotice from '../../../components/ProblemNotice.svelte';
  import { live } from '../../../lib/async.svelte';
  import { call } from '../../../lib/backend';
  import type { Prices } from '../../../lib/bindings';
  import { when } from '../../../lib/format';
  import { KeyRound, LogIn } from '../../../lib/icons';
  import Simulated from '../../../components/Simulated.svelte';
  import LoginForm from './LoginForm.svelte';
  import MachineToken from './MachineToken.svelte';
  import { stages, t } from './messages';
  import SignIn from './SignIn.svelte';

  let { prices, isSimulated }: { prices: Prices; isSimulated: boolean } = $props();
  const signIns = live(() => call('list_sign_ins'));
  let shown = $state<number | 'login' | 'machine'>('login');
  const signIn = $derived(signIns.value?.find(({ number }) => number === shown));
</script>

{#if isSimulated}<Simulated provider="bmonkey" hint={t.simulated} />{/if}
<ProblemNotice problem={signIns.problem} />
<div class="columns">
  <div class="card list">
    <button class="item" aria-current={shown === 'login'} onclick={() => (shown = 'login')}>
      <LogIn />{t.newSignIn}
    </button>
    <button class="item" aria-current={shown === 'machine'} onclick={() => (shown = 'machine')}>
      <KeyRound />{t.machine}
    </button>
    {#if signIns.value?.length}<hr />{/if}
    {#each signIns.value ?? [] as { number, reference, stage, created_at, attested } (number)}
      <button class="item" aria-current={shown === number} onclick={() => (shown = number)}>
        <span class="lines">
          <strong class="clip">{reference}</strong>
          <small class="muted clip">{[stages[stage], attested?.acr].filter(Boolean).join(' · ')}</small>
          <small class="muted clip">{when(created_at)}</small>
        </span>
      </button>
    {/each}
  </div>
  <div class="card stack">
    {#if shown === 'login'}
      <LoginForm onstarted={(number) => (shown = number)} />
    {:else if shown === 'machine'}
      <MachineToken price={prices.machine_token} />
    {:else if signIn}
      {#key signIn.number}<SignIn {signIn} {prices} />{/key}
    {/if}
  </div>
</div>

<style>
  .columns {
    display: grid;
    grid-template-columns: 240px minmax(0, 1fr);
    gap: 16px;
    align-items: start;
  }
  hr {
    margin: 4px 10px;
    border: 0;
    border-top: 1px solid var(--line);
  }
</style>
