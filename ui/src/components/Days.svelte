<script lang="ts">
  import type { Period, Problem } from '../lib/bindings';
  import { common } from '../lib/messages';
  import Field from './Field.svelte';

  /** `period` changes when a box is left or a year is complete, so that half a date is no error. */
  let { period = $bindable(), problem }: { period: Period; problem?: Problem } = $props();
  let typed = $state({ ...period });
  const isWhole = (text: string) => /^\s*$|\d{4}\s*$|^\d{4}-\d\d-\d\d$/.test(text) && !/^\d{4}$/.test(text);
</script>

{#each ['from', 'to'] as const as end (end)}
  <Field
    label={common[end]}
    placeholder={common.dayHint}
    aria-invalid={problem?.field === end}
    onchange={() => (period = { ...typed })}
    bind:value={
      () => typed[end],
      (text = '') => {
        typed[end] = text;
        if (isWhole(text)) period = { ...period, [end]: text };
      }
    }
  />
{/each}
