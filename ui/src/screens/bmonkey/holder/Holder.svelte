<script lang="ts">
  import Notice from '../../../components/Notice.svelte';
  import type { Origin, Prices } from '../../../lib/bindings';
  import Simulated from '../../../components/Simulated.svelte';
  import ConsentRequest from './ConsentRequest.svelte';
  import { t } from './messages';
  import Wallet from './Wallet.svelte';

  let { origin, prices }: { origin: Origin | null; prices: Prices } = $props();
  const isReal = $derived(origin === 'production');
  let wallet: Wallet;
</script>

<p class="muted">{t.intro}</p>
{#if origin === 'sandbox'}<Simulated provider="bmonkey" hint={t.simulated} />{:else if isReal}<Notice>
    {t.inProduction}
  </Notice>{/if}
<div class="pair">
  <Wallet bind:this={wallet} canEnrol={!isReal} />
  <ConsentRequest
    canApprove={!isReal}
    price={prices.presentation_granted}
    onanswered={() => wallet.refresh()}
  />
</div>

<style>
  .pair {
    align-items: start;
  }
</style>
