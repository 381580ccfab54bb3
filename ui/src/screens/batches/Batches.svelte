<script lang="ts">
  import Choice from '../../components/Choice.svelte';
  import type { BatchKind } from '../../lib/bindings';
  import { getDesk } from '../../lib/desk';
  import { common } from '../../lib/messages';
  import History from './History.svelte';
  import { intros, kinds, t } from './messages';
  import Options from './Options.svelte';
  import Preview from './Preview.svelte';
  import Source from './Source.svelte';

  const { batch } = getDesk();
  const { draft } = batch;
</script>

<div class="page">
  <div class="stack">
    <div class="row wrap">
      <h1 class="grow">{common.batches}</h1>
      <Choice
        label={t.kind}
        hideLabel
        options={Object.entries(kinds) as [BatchKind, string][]}
        value={draft.kind}
        onchange={(kind) => batch.choose(kind)}
      />
    </div>
    {#key draft.kind}
      {#if !batch.hasSource}<p class="muted">{intros[draft.kind]}</p>{/if}
      <Options>
        {#if batch.hasSource}<Preview />{:else}<Source />{/if}
      </Options>
    {/key}
    {#if !batch.hasSource}<History />{/if}
  </div>
</div>
