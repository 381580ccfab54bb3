<script lang="ts">
  import { Check, Copy } from '../lib/icons';
  import { common } from '../lib/messages';
  import Button from './Button.svelte';
  import IconButton from './IconButton.svelte';

  /** Without a label it is an icon alone. */
  let { text, label }: { text: string; label?: string } = $props();
  let copied = $state(false);
  const icon = $derived(copied ? Check : Copy);

  async function copy() {
    await navigator.clipboard.writeText(text);
    copied = true;
    setTimeout(() => (copied = false), 1500);
  }
</script>

{#if label}
  <Button {icon} onclick={copy}>{label}</Button>
{:else}
  <IconButton {icon} label={copied ? common.copied : common.copy} onclick={copy} />
{/if}
