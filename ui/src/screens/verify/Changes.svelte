<script lang="ts">
  import type { Changes } from '../../lib/bindings';
  import { say } from '../../lib/i18n';
  import { t } from './messages';

  const SPACE = ' ';
  const ELEMENTS = { same: 'span', removed: 'del', added: 'ins' };

  let { changes }: { changes: Changes } = $props();
</script>

<section class="stack tight">
  <div class="row">
    <h3 class="grow">{t.changes}</h3>
    {#if changes.pages.length}<small><del>{t.inOriginal}</del> <ins>{t.inThisFile}</ins></small>{/if}
  </div>
  <p>{say(changes.summary)}</p>
  {#each changes.pages as page, index (index)}
    <div class="card">
      <strong>{say(page.title)}</strong>
      <p class="pieces">
        {#each page.pieces as piece, position (position)}
          <svelte:element this={ELEMENTS[piece.kind]}>{piece.text}</svelte:element>{SPACE}
        {/each}
      </p>
    </div>
  {/each}
</section>

<style>
  .pieces {
    color: var(--muted);
  }
  section :global(del) {
    color: var(--ink);
    background: var(--sunken);
  }
  section :global(ins) {
    font-weight: 600;
    color: var(--bad);
    text-decoration: none;
    background: var(--bad-wash);
  }
</style>
