<script lang="ts">
  import IconButton from '../../components/IconButton.svelte';
  import Notice from '../../components/Notice.svelte';
  import type { Imported } from '../../lib/bindings';
  import { say } from '../../lib/i18n';
  import { X } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import { t } from './messages';

  const PAGE = 100;

  let { result, onclose }: { result: Imported; onclose: () => void } = $props();
  let shown = $state(PAGE);
  const refused = $derived(result.files.filter((file) => file.outcome === 'refused'));
  const totals = $derived([
    ...(['added', 'duplicate', 'refused'] as const).flatMap((outcome) => {
      const count = result.files.filter((file) => file.outcome === outcome).length;
      return count ? [t[outcome](count)] : [];
    }),
    ...(result.ignored.length ? [t.ignored(result.ignored.length)] : []),
  ]);
</script>

<Notice tone={refused.length || result.cancelled || !result.files.length ? 'warn' : 'good'}>
  <strong>{totals.join(' · ')}</strong>
  {#if result.cancelled}{t.cancelled}{:else if !result.files.length}{t.nothingFound}{/if}
  {#if refused.length}
    <ul>
      {#each refused.slice(0, shown) as file, index (index)}<li title={file.path}>
          {file.reason && say(file.reason)}
        </li>{/each}
      {#if shown < refused.length}<li>
          <button class="link" onclick={() => (shown += PAGE)}>{common.showMore}</button>
        </li>{/if}
    </ul>
  {/if}
  {#snippet action()}<span class="close">
      <IconButton icon={X} label={common.close} onclick={onclose} />
    </span>{/snippet}
</Notice>

<style>
  ul {
    max-height: 104px;
    margin-top: 4px;
    overflow-y: auto;
  }
  .close {
    display: flex;
    margin-block: -3px;
  }
</style>
