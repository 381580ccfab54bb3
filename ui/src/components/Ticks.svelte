<script lang="ts">
  import FieldError from './FieldError.svelte';

  interface Props {
    label: string;
    name: string;
    options: Record<string, string>;
    value: string[];
    error?: string;
  }

  let { label, name, options, value = $bindable(), error }: Props = $props();
</script>

<fieldset class="field">
  <legend>{label}</legend>
  <div class="row wrap">
    {#each Object.entries(options) as [option, words] (option)}
      <label class="check"><input type="checkbox" {name} value={option} bind:group={value} />{words}</label>
    {/each}
  </div>
  <FieldError {error} />
</fieldset>

<style>
  legend {
    margin-bottom: 6px;
    padding: 0;
    font-weight: 540;
  }
  .row {
    gap: 6px 18px;
  }
  .row label {
    font-weight: 400;
  }
</style>
