<script lang="ts">
  import type { Snippet } from 'svelte';
  import { X } from '../lib/icons';
  import { common } from '../lib/messages';
  import IconButton from './IconButton.svelte';

  interface Props {
    title: string;
    width?: 'narrow' | 'medium' | 'wide';
    onclose: () => void;
    children: Snippet;
  }

  let { title, width = 'narrow', onclose, children }: Props = $props();
  let dialog: HTMLDialogElement;
  $effect(() => dialog.showModal());
</script>

<dialog class={width} bind:this={dialog} aria-label={title} {onclose}>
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
  .medium {
    width: min(720px, 90vw);
  }
  .wide {
    width: 90vw;
    max-height: 90vh;
  }
  h2 {
    padding-right: 28px;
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
