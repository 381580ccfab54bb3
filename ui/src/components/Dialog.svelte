<script lang="ts">
  import type { Snippet } from 'svelte';
  import { X } from '../lib/icons';
  import { common } from '../lib/messages';
  import IconButton from './IconButton.svelte';

  let { title, onclose, children }: { title: string; onclose: () => void; children: Snippet } = $props();
  let dialog: HTMLDialogElement;
  $effect(() => dialog.showModal());
</script>

<dialog bind:this={dialog} aria-label={title} {onclose}>
  <div class="stack">
    <h2>{title}</h2>
    {@render children()}
  </div>
  <!-- Last, so that the focus starts on the content. -->
  <span class="close"><IconButton icon={X} label={common.close} onclick={() => dialog.close()} /></span>
</dialog>

<style>
  dialog {
    width: 620px;
    max-height: 80vh;
    padding: 20px;
    color: inherit;
    background: var(--surface);
    border: 1px solid var(--line);
    border-radius: 12px;
    box-shadow: 0 16px 48px #0004;
  }
  dialog::backdrop {
    background: #10131a80;
  }
  .close {
    position: absolute;
    top: 16px;
    right: 16px;
  }
</style>
