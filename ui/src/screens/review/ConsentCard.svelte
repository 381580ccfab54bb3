<script lang="ts">
  import Button from '../../components/Button.svelte';
  import type { CaseFile, Consent, Permission } from '../../lib/bindings';
  import { day } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import { FileText } from '../../lib/icons';
  import { shell } from '../../lib/shell.svelte';
  import { t } from './messages';

  let { consent, files }: { consent: Consent; files: CaseFile[] } = $props();
  const sha256 = $derived(files.find((file) => file.role === 'evidence')?.sha256);
  const together = (one: Permission, other: Permission) =>
    one.purpose.en === other.purpose.en && one.expires_on === other.expires_on;
  const rows = $derived(
    consent.permissions
      .filter((permission, index, all) => all.findIndex((other) => together(permission, other)) === index)
      .map((first) => ({ ...first, all: consent.permissions.filter((other) => together(first, other)) })),
  );
</script>

<section class="stack tight">
  <h3>{t.consent}</h3>
  <table>
    <thead><tr><th>{t.purpose}</th><th>{t.datum}</th><th>{t.until}</th></tr></thead>
    <tbody>
      {#each rows as row, index (index)}
        <tr>
          <td>{say(row.purpose)}</td>
          <td>{row.all.map((permission) => say(permission.data)).join(', ')}</td>
          <td class={['end', { toned: row.has_expired }]} data-tone="bad">
            {row.has_expired ? `${t.lapsed}: ` : ''}{row.expires_on ? day(row.expires_on) : t.noEnd}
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
    white-space: nowrap;
  }
</style>
