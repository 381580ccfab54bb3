<script lang="ts">
  import { phrases } from '../lib/i18n';

  let { data }: { data: unknown } = $props();
  const t = phrases({ summary: ['Detalle técnico', 'Technical detail'] });
</script>

<details>
  <summary>{t.summary}</summary>
  <pre>{JSON.stringify(data, null, 2)}</pre>
</details>

<style>
  pre {
    margin-top: 6px;
    padding: 10px;
    background: var(--sunken);
    border-radius: var(--radius);
  }
</style>
