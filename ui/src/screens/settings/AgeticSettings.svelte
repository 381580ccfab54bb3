<script lang="ts">
  import Choice from '../../components/Choice.svelte';
  import Environment from './Environment.svelte';
  import { SettingsForm } from './form.svelte';
  import { t } from './messages';
  import SectionForm from './SectionForm.svelte';
  import Setting from './Setting.svelte';

  const form = new SettingsForm('agetic');
</script>

<SectionForm {form}>
  <section class="card pair">
    <Environment {form} />
    <Choice
      label={t.api}
      hint={t.apiHint}
      options={[
        ['v1', 'v1'],
        ['aprobador', 'Aprobador'],
      ]}
      value={form.value('api') || 'v1'}
      onchange={(value) => form.choose('api', value)}
    />
  </section>
  <section class="card stack tight">
    <h2>{t.credentials}</h2>
    <div class="pair">
      <Setting {form} key="token" label={t.token} secret />
      <Setting {form} key="callback_token" label={t.callbackToken} hint={t.callbackTokenHint} secret />
      <Setting {form} key="client_id" label={t.clientId} />
      <Setting {form} key="client_secret" label={t.clientSecret} hint={t.clientSecretHint} secret />
    </div>
  </section>
  <section class="card stack tight">
    <h2>{t.addresses}</h2>
    <p class="muted">{t.addressesHint}</p>
    <Setting {form} key="approval_url" label={t.approvalUrl} />
    <Setting {form} key="verification_url" label={t.verificationUrl} />
    <Setting {form} key="transaction_url" label={t.transactionUrl} />
    <Setting {form} key="issuer" label={t.issuer} />
    <div class="pair"><Setting {form} key="timeout_seconds" label={t.timeout} /></div>
  </section>
</SectionForm>
