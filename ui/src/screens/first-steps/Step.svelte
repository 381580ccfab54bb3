<script lang="ts">
  import type { Snippet } from 'svelte';
  import { CircleCheck } from '../../lib/icons';
  import { t } from './messages';

  interface Props {
    number: number;
    /** The number of the first step that is not done. */
    current: number;
    title: string;
    /** Shown beside the title, whichever step is current. */
    aside?: Snippet;
    children?: Snippet;
  }

  let { number, current, title, aside, children }: Props = $props();
</script>

<li aria-current={number === current && 'step'}>
  <div class="row">
    {#if number < current}
      <span class="mark toned" data-tone="good" role="img" aria-label={t.done}><CircleCheck /></span>
    {:else}<span class="mark number">{number}</span>{/if}
    <span class="title">{title}</span>
    {@render aside?.()}
  </div>
  {#if number === current}<div class="body stack tight">{@render children?.()}</div>{/if}
</li>

<style>
  .mark {
    display: grid;
    flex: none;
    place-items: center;
    width: 22px;
    height: 22px;
  }
  .number {
    font-size: 12px;
    background: var(--sunken);
    border-radius: 50%;
  }
  .title {
    color: var(--muted);
  }
  [aria-current='step'] .number {
    color: #fff;
    background: var(--accent);
  }
  [aria-current='step'] .title {
    font-weight: 600;
    color: var(--ink);
  }
  .body {
    padding: 4px 0 6px 30px;
  }
</style>
