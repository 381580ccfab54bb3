<script lang="ts">
  import OriginBadge from '../../components/OriginBadge.svelte';
  import type { Origin, Provider } from '../../lib/bindings';
  import { providerPurposes } from '../../lib/looks';

  let { provider, origin = null }: { provider: Provider; origin?: Origin | null } = $props();
</script>

<p class="row muted">{providerPurposes[provider]}<OriginBadge {origin} /></p>
