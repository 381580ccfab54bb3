<script lang="ts" generics="Value extends string">
  import { ChevronDown } from '../lib/icons';
  import FieldError from './FieldError.svelte';

  interface Props {
    label: string;
    /** What choosing nothing reads as. Without it, something is always chosen. */
    none?: string;
    options: [Value, string][];
    value: Value | null;
    name?: string;
    error?: string;
    oninput?: () => void;
    onchange?: () => void;
  }

  let { label, none, options, value = $bindable(), error, ...rest }: Props = $props();
  const id = $props.id();
</script>

<div class="field">
  <label for={id}>{label}</label>
  <div class="box">
    <select {id} aria-invalid={!!error} bind:value {...rest}>
      {#if none}<option value={null}>{none}</option>{/if}
      {#each options as [option, words] (option)}<option value={option}>{words}</option>{/each}
    </select>
    <ChevronDown class="muted" />
  </div>
  <FieldError {error} />
</div>

<style>
  .box {
    position: relative;
  }
  select {
    padding-right: 28px;
    text-overflow: ellipsis;
  }
  .box :global(svg) {
    position: absolute;
    top: 8px;
    right: 8px;
    pointer-events: none;
  }
</style>
