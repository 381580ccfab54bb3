<script lang="ts">
  import Badge from '../../components/Badge.svelte';
  import type { Probe } from '../../lib/bindings';
  import { say } from '../../lib/i18n';
  import { statusLooks } from '../../lib/looks';
  import { t } from './messages';

  let { probes }: { probes: Probe[] } = $props();

  function badge(probe: Probe) {
    if (!probe.ran) return { look: statusLooks.expired, label: t.notTried };
    return probe.problem
      ? { look: statusLooks.rejected, label: t.failed }
      : { look: statusLooks.completed, label: t.works };
  }
</script>

{#if probes.length}
  <ul class="card stack tight" aria-live="polite">
    {#each probes as probe, index (index)}
      <li>
        <p class="row"><span class="grow">{say(probe.name)}</span><Badge {...badge(probe)} /></p>
        {#if probe.problem}<small class="muted">{say(probe.problem.message)}</small>{/if}
      </li>
    {/each}
  </ul>
{/if}
