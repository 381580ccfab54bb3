<script lang="ts">
  import CertificateSetting from './CertificateSetting.svelte';
  import { SettingsForm } from './form.svelte';
  import { t } from './messages';
  import SectionForm from './SectionForm.svelte';
  import Setting from './Setting.svelte';

  const form = new SettingsForm('network');
</script>

<SectionForm {form} testable={false}>
  <section class="card stack tight">
    <h2>{t.proxy}</h2>
    <p class="muted">{t.proxyHint}</p>
    <Setting {form} key="proxy_url" label={t.proxyUrl} hint={t.proxyUrlHint} />
    <div class="pair">
      <Setting {form} key="proxy_user" label={t.proxyUser} />
      <Setting {form} key="proxy_password" label={t.proxyPassword} secret />
    </div>
  </section>
  <section class="card"><CertificateSetting {form} which="ca" /></section>
</SectionForm>
