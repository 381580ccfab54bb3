<script lang="ts">
  import { whole } from '../lib/format';
  import { phrases } from '../lib/i18n';
  import { ChevronLeft, ChevronRight } from '../lib/icons';
  import IconButton from './IconButton.svelte';

  let { offset = $bindable(), size, total }: { offset: number; size: number; total: number } = $props();
  const t = phrases({ previous: ['Anteriores', 'Previous'], next: ['Siguientes', 'Next'], of: ['de', 'of'] });
</script>

{#if total > size || offset}
  <span class="row">
    <small class="muted">
      {whole(offset + 1)}–{whole(Math.min(offset + size, total))}
      {t.of}
      {whole(total)}
    </small>
    <IconButton icon={ChevronLeft} label={t.previous} disabled={!offset} onclick={() => (offset -= size)} />
    <IconButton
      icon={ChevronRight}
      label={t.next}
      disabled={offset + size >= total}
      onclick={() => (offset += size)}
    />
  </span>
{/if}

<style>
  span {
    flex: none;
  }
</style>
