<script lang="ts">
  import { shell } from '../../lib/shell.svelte';
  import Environment from './Environment.svelte';
  import { SettingsForm } from './form.svelte';
  import { t } from './messages';
  import SectionForm from './SectionForm.svelte';
  import Setting from './Setting.svelte';

  const form = new SettingsForm('bmonkey');
</script>

<SectionForm {form}>
  <section class="card pair">
    {#if !shell.isDemo}<Environment {form} />{/if}
    <Setting {form} key="monthly_budget" label={t.budget} hint={t.budgetHint} editableInDemo />
  </section>
  <section class="card stack tight">
    <h2>{t.credentials}</h2>
    <div class="pair">
      <Setting {form} key="api_key" label={t.bmonkeyKey} hint={t.bmonkeyKeyHint} secret />
      <Setting {form} key="webhook_secret" label={t.bmonkeySecret} hint={t.bmonkeySecretHint} secret />
    </div>
  </section>
  <section class="card stack tight">
    <h2>{t.addresses}</h2>
    <p class="muted">{t.addressesHint}</p>
    <Setting {form} key="base_url" label={t.baseUrl} />
    <Setting {form} key="jwks_url" label={t.jwksUrl} hint={t.jwksUrlHint} />
    <div class="pair">
      <Setting {form} key="redirect_uri" label={t.redirectUri} />
      <Setting {form} key="timeout_seconds" label={t.timeout} />
    </div>
  </section>
</SectionForm>
