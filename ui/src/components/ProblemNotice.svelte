<script lang="ts">
  import type { Problem } from '../lib/bindings';
  import { say } from '../lib/i18n';
  import Notice from './Notice.svelte';

  let { problem }: { problem: Problem | null | undefined } = $props();
</script>

{#if problem}<Notice tone="bad">{say(problem.message)}</Notice>{/if}
