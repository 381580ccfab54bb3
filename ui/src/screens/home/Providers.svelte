<script lang="ts">
  import type { Snippet } from 'svelte';
  import Button from '../../components/Button.svelte';
  import Notice from '../../components/Notice.svelte';
  import OriginBadge from '../../components/OriginBadge.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { Contact, Overview, Problem } from '../../lib/bindings';
  import { when } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import { RefreshCw } from '../../lib/icons';
  import { providerNames } from '../../lib/looks';
  import { common } from '../../lib/messages';
  import { shell, type SettingsPage } from '../../lib/shell.svelte';
  import { t } from './messages';

  let { overview }: { overview: Overview } = $props();
  const catchingUp = new Action();
  let problems = $state.raw<Problem[]>();

  const catchUp = () =>
    catchingUp.run(async () => {
      problems = undefined;
      // Missed deliveries have an alert of their own.
      problems = (await call('catch_up')).filter(({ code }) => code !== 'deliveries_missed');
    });
</script>

{#snippet party(
  name: string,
  section: SettingsPage,
  isSetUp: boolean,
  contact?: Contact | null,
  mark?: Snippet,
)}
  <button class="item" onclick={() => shell.go({ screen: 'settings', section })}>
    <span class="lines">
      <span class="row"><strong class="grow">{name}</strong>{@render mark?.()}</span>
      <small class="muted">
        {#if !contact}{isSetUp ? t.neverContacted : t.notSetUp}
        {:else}{(contact.problem ? t.lastTry : common.lastContact)(when(contact.at))}{/if}
      </small>
      {#if contact?.problem}<small class="toned" data-tone="bad">{say(contact.problem.message)}</small>{/if}
    </span>
  </button>
{/snippet}

<section class="stack tight">
  <h2>{t.providers}</h2>
  <div class="card list">
    {#if !shell.isDemo}{@render party(
        common.relay,
        'callbacks',
        !!overview.relay,
        overview.relay?.contact,
      )}{/if}
    {#each overview.providers as { provider, origin, contact, is_set_up } (provider)}
      {#snippet mark()}<OriginBadge {origin} compact />{/snippet}
      {@render party(providerNames[provider], provider, is_set_up, contact, mark)}
    {/each}
  </div>
  <Button icon={RefreshCw} busy={catchingUp.busy} onclick={catchUp}>{t.catchUp}</Button>
  <ProblemNotice problem={catchingUp.problem ?? problems?.[0]} />
  {#if problems?.length === 0}<Notice tone="good">{t.caughtUp}</Notice>{/if}
</section>
