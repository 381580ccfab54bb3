<script lang="ts">
  import Badge from '../../components/Badge.svelte';
  import type { BmonkeyRecord } from '../../lib/bindings';
  import { statusLooks } from '../../lib/looks';
  import { submissions as t } from './messages';

  let { record }: { record: BmonkeyRecord } = $props();
  const { status, provider_status } = $derived(record);
  const isUsual = $derived(['', 'received', 'processing'].includes(provider_status));
  const label = $derived(
    status === 'completed' || status === 'rejected' ? t[status] : isUsual ? t.pending : provider_status,
  );
</script>

<Badge look={statusLooks[status]} {label} />
