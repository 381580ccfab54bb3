<script lang="ts">
  import { onDestroy, onMount } from 'svelte';
  import Button from '../../components/Button.svelte';
  import type { Document } from '../../lib/bindings';
  import { getDesk } from '../../lib/desk';
  import { Plus } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import CaseDetail from '../cases/CaseDetail.svelte';
  import AgeticForm from './AgeticForm.svelte';
  import { t } from './messages';

  let { document }: { document?: Document } = $props();
  const { draft } = getDesk();
  onMount(() => document && draft.add(document));
  onDestroy(() => (draft.sent = undefined));
</script>

<div class="page">
  <div class="stack narrow">
    <div class="row">
      <h1 class="grow">{common.request}</h1>
      {#if draft.sent}<Button icon={Plus} onclick={() => (draft.sent = undefined)}>{t.another}</Button>{/if}
    </div>
    {#if draft.sent}<div class="card"><CaseDetail id={draft.sent} /></div>{:else}<AgeticForm />{/if}
  </div>
</div>
