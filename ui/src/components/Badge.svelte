<script lang="ts">
  import type { Look } from '../lib/looks';

  let { look, label }: { look: Look; label: string } = $props();
</script>

<span class="badge" data-tone={look.tone}><look.icon />{label}</span>

<style>
  .badge {
    display: inline-flex;
    flex: none;
    align-items: center;
    gap: 4px;
    padding: 1px 8px 1px 6px;
    font-size: 12px;
    font-weight: 560;
    color: var(--tone);
    white-space: nowrap;
    background: var(--wash);
    border-radius: 999px;
  }
  .badge :global(svg) {
    width: 13px;
    height: 13px;
  }
</style>
