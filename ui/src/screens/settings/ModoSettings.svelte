<script lang="ts">
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { shell } from '../../lib/shell.svelte';
  import Addresses from './Addresses.svelte';
  import CertificateSetting from './CertificateSetting.svelte';
  import Environment from './Environment.svelte';
  import { SettingsForm } from './form.svelte';
  import { t } from './messages';
  import SectionForm from './SectionForm.svelte';
  import Setting from './Setting.svelte';

  const form = new SettingsForm('modo');
  const callbacks = live(() => call('callbacks'));
</script>

<SectionForm {form}>
  {#if !shell.isDemo}<section class="card"><Environment {form} hint={t.environmentMarks} /></section>{/if}
  <section class="card stack tight">
    <h2>{t.credentials}</h2>
    <p class="muted">{t.modoCredentials}</p>
    <div class="pair">
      <Setting {form} key="client_id" label={t.clientId} />
      <Setting {form} key="client_secret" label={t.clientSecret} secret />
      <Setting {form} key="client_bcra_id" label={t.ownId} />
      <Setting {form} key="pcp_bcra_id" label={t.pcpId} />
    </div>
    {#if callbacks.value && form.shown?.values.client_bcra_id}
      <Addresses callbacks={callbacks.value} providers={['modo']} />
    {/if}
  </section>
  <section class="card stack tight">
    <h2>{t.addresses}</h2>
    <p class="muted">{t.modoAddresses}</p>
    <div class="pair">
      <Setting {form} key="authorize_url" label={t.authorizeUrl} />
      <Setting {form} key="token_url" label={t.tokenUrl} />
      <Setting {form} key="revoke_url" label={t.revokeUrl} />
      <Setting {form} key="introspection_url" label={t.introspectionUrl} />
      <Setting {form} key="jwks_url" label={t.modoJwks} />
      <Setting {form} key="timeout_seconds" label={t.timeout} />
    </div>
  </section>
  {#if !shell.isDemo}
    <section class="card stack tight">
      <h2>{t.certificates}</h2>
      <div class="pair">
        <CertificateSetting {form} which="signing" />
        <CertificateSetting {form} which="client" />
      </div>
    </section>
  {/if}
</SectionForm>
