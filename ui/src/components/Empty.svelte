<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Look } from '../lib/looks';

  interface Props {
    icon: Look['icon'];
    title: string;
    hint?: string;
    children?: Snippet;
  }

  let { icon: Icon, title, hint, children }: Props = $props();
</script>

<div class="empty">
  <span class="mark"><Icon /></span>
  <h2>{title}</h2>
  {#if hint}<p class="muted">{hint}</p>{/if}
  {#if children}<div class="row wrap">{@render children()}</div>{/if}
</div>

<style>
  .empty {
    display: flex;
    flex-direction: column;
    align-items: center;
    gap: 6px;
    max-width: 440px;
    margin: auto;
    padding: 32px 16px;
    text-align: center;
    text-wrap: balance;
  }
  .mark {
    display: flex;
    margin-bottom: 4px;
    padding: 12px;
    color: var(--muted);
    background: var(--sunken);
    border-radius: 12px;
  }
  .mark :global(svg) {
    width: 22px;
    height: 22px;
  }
  .row {
    justify-content: center;
    margin-top: 10px;
  }
</style>
