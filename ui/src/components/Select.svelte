<script lang="ts" generics="Value extends string">
  import { ChevronDown } from '../lib/icons';

  interface Props {
    label: string;
    /** What choosing nothing reads as. */
    none: string;
    options: [Value, string][];
    value: Value | null;
    name?: string;
  }

  let { label, none, options, value = $bindable(), name }: Props = $props();
  const id = $props.id();
</script>

<div class="field">
  <label for={id}>{label}</label>
  <div class="box">
    <select {id} {name} bind:value>
      <option value={null}>{none}</option>
      {#each options as [option, words] (option)}<option value={option}>{words}</option>{/each}
    </select>
    <ChevronDown class="muted" />
  </div>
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
