<script lang="ts">
  import Notice from '../../components/Notice.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { AgeticReadiness, Overview } from '../../lib/bindings';
  import { when } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import type { Tone } from '../../lib/looks';
  import { common } from '../../lib/messages';
  import { shell, type AuditPage, type SettingsPage } from '../../lib/shell.svelte';
  import Unfinished from '../batches/Unfinished.svelte';
  import { t } from './messages';

  const TOKEN_WARNING_MS = 14 * 24 * 60 * 60 * 1000;

  let { agetic, overview, isGuided }: { agetic: AgeticReadiness; overview: Overview; isGuided: boolean } =
    $props();
  const { backups, deliveries, relay } = $derived(overview);
  const callbacks = live(() => call('callbacks'));
  const reception = $derived(callbacks.value?.reception);
  const tokenLeft = $derived(
    agetic.token_expires_at ? Date.parse(agetic.token_expires_at) - Date.now() : Infinity,
  );
</script>

{#snippet alert(tone: Tone, words: string, section: SettingsPage)}
  <Notice {tone}>
    {words}
    {#snippet action()}
      <button class="link" onclick={() => shell.go({ screen: 'settings', section })}>
        {common.openSettings}
      </button>
    {/snippet}
  </Notice>
{/snippet}

{#if reception?.state === 'failed'}{@render alert('bad', say(reception.problem.message), 'callbacks')}{/if}
{#if !isGuided && !overview.providers.some((provider) => provider.is_set_up)}{@render alert(
    'info',
    t.setUpProvider,
    'agetic',
  )}{/if}
{#if agetic.token_expires_at && tokenLeft < TOKEN_WARNING_MS}
  {@render alert(
    'warn',
    (tokenLeft > 0 ? t.tokenExpires : t.tokenExpired)(when(agetic.token_expires_at)),
    'agetic',
  )}
{/if}
{#snippet accept()}<button class="link" onclick={() => call('accept_missed')}>
    {t.understood}
  </button>{/snippet}
{#each overview.relay_warnings as { code, message } (code)}
  {@const isLoss = code.startsWith('deliveries_')}
  <Notice tone={isLoss ? 'bad' : 'warn'} action={isLoss ? accept : undefined}>{say(message)}</Notice>
{/each}
{#if relay?.contact?.problem}{@render alert('warn', say(relay.contact.problem.message), 'callbacks')}{/if}
{#if deliveries.unauthenticated || deliveries.unmatched}
  <Notice tone={deliveries.unauthenticated ? 'warn' : 'plain'}>
    {deliveries.unauthenticated ? t.unauthenticated(deliveries.unauthenticated) : ''}
    {deliveries.unmatched ? t.unmatched(deliveries.unmatched) : ''}
    {#snippet action()}<button class="link" onclick={() => shell.go({ screen: 'home', isInbox: true })}>
        {common.openInbox}
      </button>{/snippet}
  </Notice>
{/if}
{#if shell.isDemo}
  <Notice>
    {t.tours}
    {#snippet action()}<button class="link" onclick={() => shell.go({ screen: 'tours' })}>
        {t.seeTours}
      </button>{/snippet}
  </Notice>
{/if}
<Unfinished />
{#snippet custody(tone: Tone, words: string, page: AuditPage)}
  <Notice {tone}>
    {words}
    {#snippet action()}<button class="link" onclick={() => shell.go({ screen: 'audit', page })}>
        {t.openAudit}
      </button>{/snippet}
  </Notice>
{/snippet}
{#if overview.integrity?.intact === false}{@render custody('bad', t.notIntact, 'log')}{/if}
{#if backups.failure?.problem}
  {@render custody('bad', `${t.backupFailed} ${say(backups.failure.problem.message)}`, 'backups')}
{:else if backups.last?.damaged.length}
  {@render custody('warn', t.backupDamaged, 'backups')}
{:else if backups.is_overdue && !shell.isDemo}
  {@render custody('warn', backups.last ? t.backupOld : t.backupNone, 'backups')}
{/if}
{#if overview.past_retention}{@render custody(
    'plain',
    t.pastRetention(overview.past_retention),
    'retention',
  )}{/if}
{#if overview.budget?.warning}
  <Notice tone="warn">
    Bmonkey: {say(overview.budget.warning)}
    {#snippet action()}<button class="link" onclick={() => shell.go({ screen: 'bmonkey' })}>
        {t.seeCosts}
      </button>{/snippet}
  </Notice>
{/if}
{#if overview.to_refresh[0]}
  {@const { id } = overview.to_refresh[0]}
  <Notice tone="warn">
    {t.toRefresh(overview.to_refresh.length)}
    {#snippet action()}<button class="link" onclick={() => shell.go({ screen: 'consents', id })}>
        {t.seeSoonest}
      </button>{/snippet}
  </Notice>
{/if}
