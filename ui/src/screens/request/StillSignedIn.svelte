<!-- Stays above a request that was sent, so that the citizen is signed out before the next one comes. -->
<script lang="ts">
  import SignInCard from '../../components/SignInCard.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';

  const status = live(() => call('agetic_status'));
</script>

{#if status.value?.sign_in.person}<SignInCard status={status.value.sign_in} />{/if}
