<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Choice from '../../components/Choice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { KeyRound } from '../../lib/icons';
  import { shell } from '../../lib/shell.svelte';
  import Environment from './Environment.svelte';
  import { SettingsForm } from './form.svelte';
  import { t } from './messages';
  import SectionForm from './SectionForm.svelte';
  import Setting from './Setting.svelte';

  const form = new SettingsForm('idg');
  const importing = new Action();
  let imported = $state(false);

  const importKey = () =>
    importing.run(async () => {
      imported = false;
      imported = !!(await call('import_idg_key'));
      if (imported) form.type('private_key', '');
    });
</script>

<SectionForm {form}>
  <section class="card pair">
    <Environment {form} />
    <Choice
      label={t.linkVersion}
      hint={t.linkVersionHint}
      options={[
        ['1', t.versionOne],
        ['2', t.versionTwo],
      ]}
      value={form.value('version') || '2'}
      onchange={(value) => form.choose('version', value)}
    />
  </section>
  <section class="card stack tight">
    <h2>{t.credentials}</h2>
    <p class="muted">{t.idgCredentials}</p>
    <div class="pair">
      <Setting {form} key="client_id" label={t.clientId} />
      <div class="stack tight">
        <Setting {form} key="private_key" label={t.privateKey} hint={t.privateKeyHint} secret />
        {#if !shell.isDemo}
          <div class="row wrap">
            <Button icon={KeyRound} busy={importing.busy} onclick={importKey}>{t.importKey}</Button>
            <span class="muted" role="status">{imported ? t.keyImported : ''}</span>
          </div>
        {/if}
      </div>
    </div>
    <ProblemNotice problem={importing.problem} />
  </section>
  <section class="card stack tight">
    <h2>{t.addresses}</h2>
    <p class="muted">{t.addressesHint}</p>
    <Setting {form} key="base_url" label={t.baseUrl} />
    <Setting {form} key="audience" label={t.audience} hint={t.audienceHint} />
    <div class="pair"><Setting {form} key="timeout_seconds" label={t.timeout} /></div>
  </section>
</SectionForm>
