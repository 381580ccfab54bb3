<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';

  interface Props extends HTMLInputAttributes {
    label: string;
    value: string | undefined;
    hint?: string;
    error?: string;
    /** The name that messages and the command line use for it. */
    code?: string;
  }

  let { label, value = $bindable(), hint, error, code, ...rest }: Props = $props();
  const id = $props.id();
</script>

<div class="field">
  <div class="row">
    <label class="grow" for={id}>{label}</label>
    {#if code}<code class="muted">{code}</code>{/if}
  </div>
  <input
    {id}
    bind:value
    autocomplete="off"
    spellcheck="false"
    aria-invalid={!!error}
    aria-describedby="{id}-note"
    {...rest}
  />
  {#if error}
    <small id="{id}-note" class="toned" data-tone="bad" role="alert">{error}</small>
  {:else if hint}
    <small id="{id}-note" class="muted">{hint}</small>
  {/if}
</div>

<style>
  code {
    font-size: 11px;
  }
</style>
