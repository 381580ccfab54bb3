<script lang="ts">
  import type { Snippet } from 'svelte';
  import { CircleCheck, Info, TriangleAlert } from '../lib/icons';
  import type { Tone } from '../lib/looks';

  let { tone = 'info', children, action }: { tone?: Tone; children: Snippet; action?: Snippet } = $props();
  const Icon = $derived(
    { plain: Info, info: Info, good: CircleCheck, warn: TriangleAlert, bad: TriangleAlert }[tone],
  );
</script>

<div class="notice" data-tone={tone} role={tone === 'bad' ? 'alert' : 'status'}>
  <Icon class="toned" />
  <div class="grow">{@render children()}</div>
  {@render action?.()}
</div>

<style>
  .notice {
    display: flex;
    align-items: flex-start;
    gap: 10px;
    padding: 9px 12px;
    background: var(--wash);
    border-radius: var(--radius);
  }
  .notice > :global(svg) {
    margin-top: 2px;
  }
  .notice > :global(.link) {
    flex: none;
  }
</style>
