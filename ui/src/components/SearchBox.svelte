<script lang="ts">
  import { Search } from '../lib/icons';

  let { label, value = $bindable() }: { label: string; value: string } = $props();
</script>

<div class="search">
  <Search class="muted" />
  <input
    type="search"
    bind:value
    aria-label={label}
    placeholder={label}
    autocomplete="off"
    spellcheck="false"
  />
</div>

<style>
  .search {
    position: relative;
  }
  .search :global(svg) {
    position: absolute;
    top: 8px;
    left: 9px;
  }
  .search input {
    padding-left: 32px;
  }
</style>
