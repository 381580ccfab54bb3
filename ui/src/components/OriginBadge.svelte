<script lang="ts">
  import type { Origin } from '../lib/bindings';
  import { phrases } from '../lib/i18n';
  import { FlaskConical } from '../lib/icons';
  import Badge from './Badge.svelte';

  /** In a list, `compact` keeps the mark from outshouting the status. */
  let { origin, compact = false }: { origin: Origin | null | undefined; compact?: boolean } = $props();
  const t = phrases({ sandbox: ['Simulación', 'Simulation'], test: ['Pruebas', 'Test'] });
</script>

{#if origin && origin !== 'production'}
  {#if compact}
    <small class="toned" data-tone="warn">{t[origin]}</small>
  {:else}
    <Badge look={{ tone: 'warn', icon: FlaskConical }} label={t[origin]} />
  {/if}
{/if}

<style>
  small {
    flex: none;
    font-weight: 560;
  }
</style>
