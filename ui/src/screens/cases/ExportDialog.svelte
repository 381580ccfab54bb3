<script lang="ts">
  import Dialog from '../../components/Dialog.svelte';
  import SaveAs from '../../components/SaveAs.svelte';
  import { call } from '../../lib/backend';
  import type { CaseQuery } from '../../lib/bindings';
  import { t as evidence } from '../evidence/messages';
  import PackExport from '../evidence/PackExport.svelte';
  import { t } from './messages';

  let { query, onclose }: { query: CaseQuery; onclose: () => void } = $props();
</script>

<Dialog title={t.exportList} width="medium" {onclose}>
  <section class="card stack tight">
    <strong>{t.register}</strong>
    <p class="muted">{t.registerHint}</p>
    <SaveAs formats={['xlsx', 'csv']} save={(how) => call('export_register', { query, ...how })} />
  </section>
  <section class="card stack tight">
    <strong>{evidence.pack}</strong>
    <PackExport selection={{ kind: 'listed', value: query }} />
  </section>
</Dialog>
