<script lang="ts">
  import OriginBadge from '../../components/OriginBadge.svelte';
  import type { ProviderState } from '../../lib/bindings';
  import { when } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import { providerNames } from '../../lib/looks';
  import { shell } from '../../lib/shell.svelte';
  import { t } from './messages';

  let { providers }: { providers: ProviderState[] } = $props();
</script>

<section class="stack tight">
  <h2>{t.providers}</h2>
  <div class="card list">
    {#each providers as { provider, origin, contact, is_set_up } (provider)}
      <button class="item" onclick={() => shell.go({ screen: 'settings', section: provider })}>
        <span class="lines">
          <span class="row">
            <strong class="grow">{providerNames[provider]}</strong><OriginBadge {origin} compact />
          </span>
          <small class="muted">
            {#if contact}{t.lastContact} {when(contact.at)}{:else}{is_set_up
                ? t.neverContacted
                : t.notSetUp}{/if}
          </small>
          {#if contact?.problem}<small class="toned" data-tone="bad">
              {say(contact.problem.message)}
            </small>{/if}
        </span>
      </button>
    {/each}
  </div>
</section>
