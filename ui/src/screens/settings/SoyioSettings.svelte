<script lang="ts">
  import { shell } from '../../lib/shell.svelte';
  import Environment from './Environment.svelte';
  import { SettingsForm } from './form.svelte';
  import { t } from './messages';
  import SectionForm from './SectionForm.svelte';
  import Setting from './Setting.svelte';

  const form = new SettingsForm('soyio');
</script>

<SectionForm {form}>
  {#if !shell.isDemo}<section class="card"><Environment {form} /></section>{/if}
  <section class="card stack tight">
    <h2>{t.credentials}</h2>
    <div class="pair">
      <Setting {form} key="api_key" label={t.apiKey} hint={t.apiKeyHint} secret />
      <Setting {form} key="webhook_secret" label={t.webhookSecret} hint={t.webhookSecretHint} secret />
    </div>
  </section>
  <section class="card stack tight">
    <h2>{t.addresses}</h2>
    <p class="muted">{t.addressesHint}</p>
    <Setting {form} key="base_url" label={t.baseUrl} />
    <Setting {form} key="widget_url" label={t.widgetUrl} />
    <div class="pair"><Setting {form} key="timeout_seconds" label={t.timeout} /></div>
  </section>
</SectionForm>
