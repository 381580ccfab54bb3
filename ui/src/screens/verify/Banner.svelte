<script lang="ts">
  import type { Look } from '../../lib/looks';

  interface Props {
    look: Look;
    title: string;
    name?: string;
    path?: string | null;
    words: string;
    aside?: string;
  }

  let { look, title, name, path, words, aside }: Props = $props();
</script>

<div class="verdict" data-tone={look.tone} role="status">
  <look.icon class="toned" />
  <div class="grow">
    <h2 class="toned">{title}</h2>
    {#if name}<strong title={path}>{name}</strong>{/if}
    <p>{words}</p>
  </div>
  {#if aside}<small class="muted">{aside}</small>{/if}
</div>

<style>
  .verdict {
    display: flex;
    align-items: flex-start;
    gap: 16px;
    padding: 16px 20px;
    background: var(--wash);
    border-radius: 12px;
  }
  .verdict > :global(svg) {
    width: 44px;
    height: 44px;
    margin-top: 4px;
    stroke-width: 1.6;
  }
  .verdict h2 {
    font-size: 26px;
    font-weight: 700;
    letter-spacing: -0.02em;
  }
  .verdict small {
    flex: none;
  }
</style>
