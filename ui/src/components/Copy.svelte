<script lang="ts">
  import { Check, Copy } from '../lib/icons';
  import { common } from '../lib/messages';
  import Button from './Button.svelte';
  import IconButton from './IconButton.svelte';

  /** Without a label it is an icon alone, which `hint` names. */
  let { text, label, hint }: { text: string; label?: string; hint?: string } = $props();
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
  <IconButton {icon} label={copied ? common.copied : (hint ?? common.copy)} onclick={copy} />
{/if}
