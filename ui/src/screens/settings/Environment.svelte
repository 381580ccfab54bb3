<script lang="ts">
  import Choice from '../../components/Choice.svelte';
  import { shell } from '../../lib/shell.svelte';
  import type { SettingsForm } from './form.svelte';
  import { t } from './messages';

  let { form }: { form: SettingsForm } = $props();
</script>

{#if !shell.isDemo}
  <Choice
    label={t.environment}
    hint={t.environmentHint}
    options={[
      ['test', t.testing],
      ['production', t.production],
    ]}
    value={form.value('environment')}
    onchange={(value) => form.choose('environment', value)}
  />
{/if}
