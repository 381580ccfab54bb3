<script lang="ts">
  import Badge from '../../components/Badge.svelte';
  import Button from '../../components/Button.svelte';
  import Choice from '../../components/Choice.svelte';
  import Empty from '../../components/Empty.svelte';
  import IconButton from '../../components/IconButton.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { Action, live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { Delivery } from '../../lib/bindings';
  import { when } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import { ArrowLeft, CircleCheck, Info, Mailbox, RefreshCw, UserRound, X } from '../../lib/icons';
  import { providerNames, statusLooks, type Look } from '../../lib/looks';
  import { common } from '../../lib/messages';
  import { shell } from '../../lib/shell.svelte';
  import { states, t } from './messages';

  const PAGE = 50;

  let [all, limit] = $state([false, PAGE]);
  let retried = $state.raw<Delivery[]>();
  const listing = live(() => call('list_deliveries', { query: { all, limit } }));
  const acting = new Action();
  const needsAttention = (delivery: Delivery) => delivery.is_unused && !delivery.is_colleagues;
  const left = $derived(retried?.filter(needsAttention).length ?? 0);

  function badge({ state, is_colleagues, is_unused }: Delivery): { look: Look; label: string } {
    if (is_colleagues) return { look: { tone: 'plain', icon: UserRound }, label: states.colleagues };
    const quiet: Look = state === 'applied' ? statusLooks.completed : { tone: 'plain', icon: Info };
    return { look: is_unused ? statusLooks.failed : quiet, label: states[state] };
  }

  const retry = (id: number | null) =>
    acting.run(async () => (retried = await call('retry_deliveries', { id })));
  const dismiss = (id: number | null) =>
    acting.run(() => call('dismiss_deliveries', { id }).then(() => (retried = undefined)));
</script>

<div class="page">
  <div class="stack narrow">
    <div class="row">
      <IconButton icon={ArrowLeft} label={common.back} onclick={() => shell.go({ screen: 'home' })} />
      <h1 class="grow">{common.inbox}</h1>
      <Choice
        label={t.show}
        hideLabel
        options={[
          [false, t.unused],
          [true, t.all],
        ]}
        value={all}
        onchange={(chosen) => (all = chosen)}
      />
    </div>
    <p class="muted">{t.intro}</p>
    {#if !all && listing.value?.length}
      <div class="row">
        <Button primary icon={RefreshCw} busy={acting.busy} onclick={() => retry(null)}>{t.retryAll}</Button>
        <Button icon={X} disabled={acting.busy} onclick={() => dismiss(null)}>{t.dismissAll}</Button>
      </div>
    {/if}
    <ProblemNotice problem={listing.problem ?? acting.problem} />
    {#if retried}<Notice tone={left ? 'warn' : 'good'}>{t.retried(retried.length - left, left)}</Notice>{/if}
    {#if listing.value?.length}
      <ul class="card list">
        {#each listing.value as delivery (delivery.id)}
          {@const { id, provider, case_id } = delivery}
          {@const way = delivery.is_relayed ? t.relayed : t.direct}
          <li>
            <p class="row">
              <strong>{providerNames[provider]}</strong>
              <small class="muted grow">
                {[`#${id}`, when(delivery.arrived_at), way, delivery.is_dismissed && t.dismissed]
                  .filter(Boolean)
                  .join(' · ')}
              </small>
              <Badge {...badge(delivery)} />
            </p>
            {#if delivery.state !== 'applied'}<p class="muted">{say(delivery.explanation)}</p>{/if}
            <p class="row actions">
              {#if case_id}<button class="link" onclick={() => shell.go({ screen: 'cases', id: case_id })}>
                  {t.openCase}
                </button>{/if}
              {#if needsAttention(delivery)}
                {#if delivery.state === 'unauthenticated'}
                  {@const section = provider === 'idg' ? 'callbacks' : provider}
                  <button class="link" onclick={() => shell.go({ screen: 'settings', section })}>
                    {common.openSettings}
                  </button>
                {/if}
                <button class="link" onclick={() => retry(id)}>{t.retry}</button>
                {#if !delivery.is_dismissed}<button class="link" onclick={() => dismiss(id)}>
                    {t.dismiss}
                  </button>{/if}
              {/if}
            </p>
          </li>
        {/each}
      </ul>
      {#if listing.value.length >= limit}<button class="link" onclick={() => (limit += PAGE)}>
          {common.showMore}
        </button>{/if}
    {:else if listing.value}
      <div class="card"><Empty icon={all ? Mailbox : CircleCheck} title={all ? t.none : t.noProblems} /></div>
    {/if}
  </div>
</div>

<style>
  li {
    display: grid;
    gap: 2px;
    padding: 8px 12px;
  }
  li:not(:first-child) {
    border-top: 1px solid var(--line);
  }
  .actions {
    gap: 16px;
    font-size: 12.5px;
  }
</style>
