<script lang="ts">
  import Badge from '../../components/Badge.svelte';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Simulated from '../../components/Simulated.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { Case, ModoStanding } from '../../lib/bindings';
  import { when } from '../../lib/format';
  import { Ban, RefreshCw, Send, ShieldCheck } from '../../lib/icons';
  import { consentLooks, consentWords } from '../../lib/looks';
  import { common } from '../../lib/messages';
  import { t as cases } from '../cases/messages';
  import { t } from './messages';
  import { tally } from './rules';
  import Rules from './Rules.svelte';
  import Terms from './Terms.svelte';

  type Command = 'refresh_consent' | 'check_case' | 'revoke_consent' | 'send_again';

  /** A MODO consent: what it says, whether its tokens are sound, and what can be done with it. */
  let { shown, standing, onopen }: { shown: Case; standing: ModoStanding; onopen: (id: string) => void } =
    $props();
  const acting = new Action();
  let latest = $state<Command>();
  let isRevoking = $state(false);
  const broken = $derived(standing.rules.filter((finding) => finding.result === 'fail'));
  const isLive = $derived(shown.consent?.state === 'active');
  const isBusyWith = (command: Command) => acting.busy && latest === command;

  const act = (command: Command) =>
    acting.run(async () => {
      [latest, isRevoking] = [command, false];
      const { id } = await call(command, { id: shown.id });
      if (command === 'send_again') onopen(id);
    });
</script>

{#if standing.stray_redirect_at}<Notice tone="warn">{t.stray(when(standing.stray_redirect_at))}</Notice>{/if}
{#if shown.status === 'expired' && !shown.replaced_by}<Notice tone="plain">{cases.expired}</Notice>{/if}
{#if standing.terms}
  {#if standing.ends_soon}<Notice tone="warn">{t.endsSoon(when(standing.terms.valid_until))}</Notice>{/if}
  <section class="stack tight">
    <div class="row">
      <h3 class="grow">{t.consent}</h3>
      {#if shown.consent}<Badge
          look={consentLooks[shown.consent.state]}
          label={consentWords[shown.consent.state]}
        />{/if}
    </div>
    <Terms terms={standing.terms} hasEnd={shown.status === 'completed'} />
  </section>
{/if}
{#if standing.has_tokens || shown.repeat}
  <div class="row wrap">
    {#if standing.has_tokens}
      {#if shown.status === 'completed'}
        <Button
          primary={standing.ends_soon}
          icon={RefreshCw}
          busy={isBusyWith('refresh_consent')}
          onclick={() => act('refresh_consent')}
        >
          {t.refresh}
        </Button>
      {/if}
      <Button icon={ShieldCheck} busy={isBusyWith('check_case')} onclick={() => act('check_case')}>
        {t.validate}
      </Button>
      <Button icon={Ban} busy={isBusyWith('revoke_consent')} onclick={() => (isRevoking = true)}>
        {t.revoke}
      </Button>
    {/if}
    {#if shown.repeat && !isLive}
      <Button
        primary={shown.status !== 'pending'}
        icon={Send}
        busy={isBusyWith('send_again')}
        onclick={() => act('send_again')}
      >
        {shown.status === 'pending' || shown.status === 'failed' ? cases.newLink : t.askAgain}
      </Button>
    {/if}
    <span class="muted" role="status">
      {#if isLive && !acting.busy && !acting.problem}
        {latest === 'refresh_consent' ? t.refreshed : latest === 'check_case' ? t.validated : ''}
      {/if}
    </span>
  </div>
{/if}
{#if acting.problem?.code !== shown.problem?.code}<ProblemNotice problem={acting.problem} />{/if}
{#if isLive && shown.origin === 'sandbox'}<Simulated provider="modo" hint={t.playTheBank} />{/if}
{#if standing.validated_at}
  <section class="stack tight">
    <h3>{t.validation}</h3>
    <p>{tally(standing.rules)} <small class="muted">· {when(standing.validated_at)}</small></p>
    {#if broken.length}<Rules rules={broken} />{/if}
    <details>
      <summary>{t.everyRule}</summary>
      <div class="all"><Rules rules={standing.rules} /></div>
    </details>
  </section>
{/if}
{#if isRevoking}
  <Dialog title={t.revokeTitle} onclose={() => (isRevoking = false)}>
    <p>{t.revokeHint}</p>
    <div class="row">
      <Button onclick={() => (isRevoking = false)}>{common.cancel}</Button>
      <Button primary icon={Ban} onclick={() => act('revoke_consent')}>{t.revoke}</Button>
    </div>
  </Dialog>
{/if}

<style>
  .all {
    margin-top: 8px;
  }
</style>
