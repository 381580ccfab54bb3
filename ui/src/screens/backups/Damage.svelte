<script lang="ts">
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import type { BackupOutcome } from '../../lib/bindings';
  import { t } from './messages';

  let { outcome }: { outcome: BackupOutcome } = $props();
</script>

{#if outcome.damaged.length}
  <details open={outcome.damaged.length <= 3}>
    <summary>{t.damaged(outcome.damaged.length)}</summary>
    <div class="stack tight">
      {#each outcome.problems as problem, index (index)}<ProblemNotice {problem} />{/each}
    </div>
  </details>
{/if}
