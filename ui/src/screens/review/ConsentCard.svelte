<script lang="ts">
  import Badge from '../../components/Badge.svelte';
  import Button from '../../components/Button.svelte';
  import type { CaseFile, Consent, Permission } from '../../lib/bindings';
  import { day, when } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import { FileText } from '../../lib/icons';
  import { consentLooks, consentWords } from '../../lib/looks';
  import { shell } from '../../lib/shell.svelte';
  import { t } from './messages';

  let { consent, files = [] }: { consent: Consent; files?: CaseFile[] } = $props();
  const sha256 = $derived(files.find((file) => file.role === 'evidence')?.sha256);
  const together = (one: Permission, other: Permission) =>
    one.purpose.en === other.purpose.en &&
    one.expires_on === other.expires_on &&
    one.is_withdrawn === other.is_withdrawn;
  const end = ({ expires_on }: Permission) =>
    consent.valid_until ? when(consent.valid_until) : expires_on ? day(expires_on) : t.noEnd;
  const rows = $derived(
    consent.permissions
      .filter((permission, index, all) => all.findIndex((other) => together(permission, other)) === index)
      .map((first) => ({ ...first, all: consent.permissions.filter((other) => together(first, other)) })),
  );
</script>

<section class="stack tight">
  <div class="row">
    <h3 class="grow">{t.consent}</h3>
    <Badge look={consentLooks[consent.state]} label={consentWords[consent.state]} />
  </div>
  <table>
    <thead><tr><th>{t.purpose}</th><th>{t.datum}</th><th>{t.until}</th></tr></thead>
    <tbody>
      {#each rows as row, index (index)}
        <tr>
          <td>{say(row.purpose)}</td>
          <td>{row.all.map((permission) => say(permission.data)).join(', ')}</td>
          <td class={['end', { toned: row.has_expired || row.is_withdrawn }]} data-tone="bad">
            {row.is_withdrawn ? consentWords.revoked : `${row.has_expired ? `${t.lapsed}: ` : ''}${end(row)}`}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
  <div class="row">
    <small class="muted grow">{t.agreement(consent.agreement_id, consent.version)}</small>
    {#if sha256}
      <Button icon={FileText} onclick={() => shell.go({ screen: 'documents', sha256 })}>
        {t.openEvidence}
      </Button>
    {/if}
  </div>
</section>

<style>
  .end {
    min-width: 100px;
  }
</style>
