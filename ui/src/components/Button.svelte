<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import { acai } from '../lib/format';
  import { LoaderCircle } from '../lib/icons';
  import type { Look } from '../lib/looks';

  interface Props extends HTMLButtonAttributes {
    icon?: Look['icon'];
    primary?: boolean;
    /** It destroys something. */
    danger?: boolean;
    busy?: boolean;
    /** The Açaí that pressing it costs. */
    price?: number;
  }

  let {
    icon: Icon,
    primary = false,
    danger = false,
    busy = false,
    price,
    disabled,
    children,
    ...rest
  }: Props = $props();
</script>

<button
  type="button"
  class={['button', { primary, danger }]}
  disabled={disabled || busy}
  aria-busy={busy}
  {...rest}
>
  {#if busy}<LoaderCircle class="spin" />{:else if Icon}<Icon />{/if}
  {@render children?.()}
  {#if price !== undefined}<small>{acai(price)}</small>{/if}
</button>

<style>
  small {
    padding: 0 6px;
    background: color-mix(in srgb, currentColor 14%, transparent);
    border-radius: 999px;
  }
  .primary small {
    background: #0003;
  }
</style>
