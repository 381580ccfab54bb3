<script lang="ts">
  import type { Document, Stretch } from '../lib/bindings';
  import { size, when } from '../lib/format';
  import { FileBraces, FileText } from '../lib/icons';
  import { verdictLooks, verdictWords } from '../lib/looks';
  import Badge from './Badge.svelte';
  import OriginBadge from './OriginBadge.svelte';

  interface Props {
    document: Document;
    /** Its snippet, with the matches to be marked. */
    passage?: Stretch[];
    current?: boolean;
    onclick: () => void;
  }

  let { document, passage, current = false, onclick }: Props = $props();
</script>

<button class="item" aria-current={current} {onclick}>
  {#if document.kind === 'pdf'}<FileText class="muted" />{:else}<FileBraces class="muted" />{/if}
  <span class="lines">
    <span class="row top">
      <strong class="two-lines grow" title={document.name}>{document.name}</strong>
      {#if document.approved_in}<Badge look={verdictLooks.approved} label={verdictWords.approved} />{/if}
    </span>
    <span class="row">
      <small class="muted grow">{size(document.size)} · {when(document.imported_at)}</small>
      <OriginBadge origin={document.approved_in} compact />
    </span>
    {#if passage?.length}
      <small>
        {#each passage as { text, is_match }, index (index)}{#if is_match}<mark>
              {text}
            </mark>{:else}{text}{/if}{/each}
      </small>
    {:else if document.snippet}<small>{document.snippet}</small>{/if}
  </span>
</button>

<style>
  mark {
    font-weight: 600;
    color: inherit;
    background: var(--warn-wash);
  }
</style>
