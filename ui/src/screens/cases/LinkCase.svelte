<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { Case } from '../../lib/bindings';
  import { say } from '../../lib/i18n';
  import { Globe, RefreshCw } from '../../lib/icons';
  import { providerNames } from '../../lib/looks';
  import { t } from './messages';

  /** How an IDG or Soyio request is going, and what can be done about it. */
  let { shown, onopen }: { shown: Case; onopen: (id: string) => void } = $props();
  const [asking, resending] = [new Action(), new Action()];
  let askedInVain = $state(false);
  const isWaiting = $derived(shown.status === 'pending' && !shown.replaced_by && !shown.is_decided);
  const lastAttempt = $derived(shown.events.findLast((event) => event.kind.startsWith('attempt_')));
  const isIncomplete = $derived(
    shown.status === 'completed' &&
      (shown.provider === 'soyio'
        ? !!shown.problem || !shown.files.some((file) => file.role === 'evidence')
        : shown.files.some((file) => !file.sha256)),
  );
  const canAsk = $derived(isIncomplete || (shown.provider === 'soyio' && isWaiting));

  const ask = () =>
    asking.run(async () => {
      const before = shown.events.length;
      askedInVain = (await call('check_case', { id: shown.id })).events.length === before && isWaiting;
    });
  const sendAgain = () => resending.run(async () => onopen((await call('send_again', { id: shown.id })).id));
</script>

{#if shown.status === 'expired' && !shown.replaced_by}
  <Notice tone="plain">{t.expired}</Notice>
{/if}
{#if shown.status !== 'completed' && lastAttempt?.problem}
  <Notice tone="warn"><strong>{t.lastAttempt}</strong> {say(lastAttempt.problem.message)}</Notice>
{:else if isWaiting && shown.stage}
  <Notice>{say(shown.stage)}.</Notice>
{/if}
{#if canAsk || shown.repeat}
  <div class="row wrap">
    {#if isWaiting}
      <span class="muted grow hint">{shown.provider === 'idg' ? t.maybeBlocked : t.polled}</span>
    {:else if isIncomplete && !shown.problem}
      <span class="muted grow hint">{t.fetching}</span>
    {/if}
    {#if canAsk}
      <Button icon={Globe} busy={asking.busy} onclick={ask}>{t.ask(providerNames[shown.provider])}</Button>
    {/if}
    {#if shown.repeat}
      <Button primary={!isWaiting} icon={RefreshCw} busy={resending.busy} onclick={sendAgain}>
        {shown.repeat === 'same_case' ? t.sendAgain : t.newLink}
      </Button>
    {/if}
  </div>
{/if}
{#if askedInVain && isWaiting}<Notice tone="plain">{t.noNews}</Notice>{/if}
{#if asking.problem?.code !== shown.problem?.code}<ProblemNotice problem={asking.problem} />{/if}
<ProblemNotice problem={resending.problem} />

<style>
  .hint {
    min-width: 200px;
    font-size: 12.5px;
  }
</style>
