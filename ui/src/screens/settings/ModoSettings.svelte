<script lang="ts">
  import Button from '../../components/Button.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Value from '../../components/Value.svelte';
  import { Action, live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { KeyRound } from '../../lib/icons';
  import { shell } from '../../lib/shell.svelte';
  import Environment from './Environment.svelte';
  import { SettingsForm } from './form.svelte';
  import { t } from './messages';
  import SectionForm from './SectionForm.svelte';
  import Setting from './Setting.svelte';

  const CERTIFICATES = ['signing', 'client'] as const;

  const form = new SettingsForm('modo');
  const callbacks = live(() => call('callbacks'));
  const importing = new Action();

  const importCertificate = (which: (typeof CERTIFICATES)[number]) =>
    importing.run(async () => {
      if (await call('import_certificate', { which })) form.type(`${which}_certificate`, '');
    });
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
      <dl class="facts">
        <dt>{t.modoUrl}</dt>
        <dd><Value text={callbacks.value.modo_url} /></dd>
      </dl>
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
        {#each CERTIFICATES as which (which)}
          <div class="stack tight">
            <Setting {form} key="{which}_certificate" label={t[which]} hint={t[`${which}Hint`]} secret />
            <div class="row">
              <Button
                icon={KeyRound}
                aria-label="{t.importCertificate}: {t[which]}"
                onclick={() => importCertificate(which)}
              >
                {t.importCertificate}
              </Button>
            </div>
          </div>
        {/each}
      </div>
      <ProblemNotice problem={importing.problem} />
    </section>
  {/if}
</SectionForm>
