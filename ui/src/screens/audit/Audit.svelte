<script lang="ts">
  import { untrack } from 'svelte';
  import Choice from '../../components/Choice.svelte';
  import { common } from '../../lib/messages';
  import type { AuditPage } from '../../lib/shell.svelte';
  import Backups from '../backups/Backups.svelte';
  import Evidence from '../evidence/Evidence.svelte';
  import Retention from '../retention/Retention.svelte';
  import Integrity from './Integrity.svelte';
  import Log from './Log.svelte';
  import { pages } from './messages';

  let opening: { page?: AuditPage; text?: string } = $props();
  let page = $state(untrack(() => opening.page ?? 'log'));
</script>

<div class="page">
  <div class="stack">
    <div class="row">
      <h1 class="grow">{common.audit}</h1>
      <Choice
        label={common.audit}
        hideLabel
        options={Object.entries(pages) as [AuditPage, string][]}
        value={page}
        onchange={(chosen) => (page = chosen)}
      />
    </div>
    {#if page === 'log'}
      <Integrity />
      <Log search={opening.text} />
    {:else if page === 'evidence'}
      <Evidence />
    {:else if page === 'backups'}
      <Backups />
    {:else}
      <Retention />
    {/if}
  </div>
</div>
