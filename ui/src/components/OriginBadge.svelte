<script lang="ts">
  import type { Origin } from '../lib/bindings';
  import { phrases } from '../lib/i18n';
  import { FlaskConical } from '../lib/icons';
  import Badge from './Badge.svelte';

  let { origin }: { origin: Origin | null } = $props();
  const t = phrases({ sandbox: ['Simulación', 'Simulation'], test: ['Pruebas', 'Test'] });
</script>

{#if origin && origin !== 'production'}
  <Badge look={{ tone: 'warn', icon: FlaskConical }} label={t[origin]} />
{/if}
