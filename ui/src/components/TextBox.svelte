<script lang="ts">
  import type { HTMLTextareaAttributes } from 'svelte/elements';

  interface Props extends HTMLTextareaAttributes {
    label: string;
    value: string;
    hint?: string;
    error?: string;
  }

  let { label, value = $bindable(), hint, error, ...rest }: Props = $props();
  const id = $props.id();

  function submitOnShortcut(event: KeyboardEvent & { currentTarget: HTMLTextAreaElement }) {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) event.currentTarget.form?.requestSubmit();
  }
</script>

<div class="field">
  <label for={id}>{label}</label>
  <textarea
    {id}
    bind:value
    rows="3"
    aria-invalid={!!error}
    aria-describedby="{id}-note"
    onkeydown={submitOnShortcut}
    {...rest}></textarea>
  {#if error}
    <small id="{id}-note" class="toned" data-tone="bad" role="alert">{error}</small>
  {:else if hint}
    <small id="{id}-note" class="muted">{hint}</small>
  {/if}
</div>
