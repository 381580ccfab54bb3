<script lang="ts">
  import type { Snippet } from 'svelte';
  import OriginBadge from '../../components/OriginBadge.svelte';
  import type { Contact, Overview } from '../../lib/bindings';
  import { when } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import { providerNames } from '../../lib/looks';
  import { common } from '../../lib/messages';
  import { shell, type SettingsPage } from '../../lib/shell.svelte';
  import { t } from './messages';

  let { overview }: { overview: Overview } = $props();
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
</section>
