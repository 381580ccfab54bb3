<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import { LoaderCircle } from '../lib/icons';
  import type { Look } from '../lib/looks';

  interface Props extends HTMLButtonAttributes {
    icon?: Look['icon'];
    primary?: boolean;
    busy?: boolean;
  }

  let { icon: Icon, primary = false, busy = false, disabled, children, ...rest }: Props = $props();
</script>

<button type="button" class={['button', { primary }]} disabled={disabled || busy} aria-busy={busy} {...rest}>
  {#if busy}<LoaderCircle class="spin" />{:else if Icon}<Icon />{/if}
  {@render children?.()}
</button>
