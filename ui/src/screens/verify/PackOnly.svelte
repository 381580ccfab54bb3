<script lang="ts">
  import { onMount } from 'svelte';
  import { onSignal } from '../../lib/backend';
  import Verify from './Verify.svelte';
  import { VerifyState } from './state.svelte';

  /** The Verify screen for someone who has a pack and no workspace. */
  let { onback }: { onback: () => void } = $props();
  const verifying = new VerifyState();

  onMount(() =>
    onSignal((signal) => {
      if (signal.kind !== 'dropped') return;
      void (verifying.pack ? verifying.dropped(signal.paths) : verifying.openPack(signal.paths[0]));
    }),
  );
</script>

<main><Verify {verifying} {onback} /></main>

<style>
  main {
    height: 100vh;
  }
</style>
