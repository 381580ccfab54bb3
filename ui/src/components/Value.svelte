<script lang="ts">
  import Copy from './Copy.svelte';

  /** A digest, an identifier or an address: shown whole, and easy to copy. */
  let { text }: { text: string } = $props();
</script>

<span class="value"><code>{text}</code><Copy {text} /></span>

<style>
  .value {
    display: flex;
    align-items: baseline;
    gap: 4px;
  }
  code {
    min-width: 0;
    word-break: break-all;
  }
  .value :global(button) {
    align-self: flex-start;
    margin-block: -4px;
  }
</style>
