<script lang="ts">
  import IconButton from '../../components/IconButton.svelte';
  import { call } from '../../lib/backend';
  import { fileName } from '../../lib/format';
  import { Image, X } from '../../lib/icons';
  import { idg, t } from './messages';

  let {
    label,
    name,
    error,
    path = $bindable(),
  }: { label: string; name: string; error?: string; path: string | null } = $props();
  const choose = async () => (path = (await call('choose_paths', { choice: 'file' }))[0] ?? path);
</script>

<div class="field">
  <div class={['zone row', { filled: path }]}>
    <button type="button" class="row grow" {name} onclick={choose}>
      <Image class="muted" />
      <span class="lines">
        <strong>{label}</strong>
        <small class="muted clip">{path ? fileName(path) : idg.pictureHint}</small>
      </span>
    </button>
    {#if path}<IconButton icon={X} label={t.remove} onclick={() => (path = null)} />{/if}
  </div>
  {#if error}<small class="toned" data-tone="bad" role="alert">{error}</small>{/if}
</div>

<style>
  .filled {
    background: var(--surface);
    border-style: solid;
  }
  .lines {
    display: grid;
    min-width: 0;
  }
</style>
