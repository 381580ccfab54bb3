<script lang="ts">
  import Choice from '../../components/Choice.svelte';
  import { shell } from '../../lib/shell.svelte';
  import type { SettingsForm } from './form.svelte';
  import { t } from './messages';

  let { form, hint }: { form: SettingsForm; hint?: string } = $props();
</script>

{#if !shell.isDemo}
  <Choice
    label={t.environment}
    hint={hint ?? t.environmentHint}
    options={[
      ['test', t.testing],
      ['production', t.production],
    ]}
    value={form.value('environment')}
    onchange={(value) => form.choose('environment', value)}
  />
{/if}
