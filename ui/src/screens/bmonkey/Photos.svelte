<script lang="ts">
  import { untrack } from 'svelte';
  import Field from '../../components/Field.svelte';
  import { call } from '../../lib/backend';
  import type { PhotoSource } from '../../lib/bindings';
  import { getDesk } from '../../lib/desk';
  import { shell } from '../../lib/shell.svelte';
  import PicturePicker from '../request/PicturePicker.svelte';
  import type { FieldProblems } from '../request/problems.svelte';
  import { shared as t } from './messages';

  /** A selfie, and a document if one is bound, from files or from addresses. */
  let {
    selfie = $bindable(),
    document = $bindable(),
    problems,
  }: { selfie: PhotoSource; document?: PhotoSource; problems: FieldProblems } = $props();
  const { request } = getDesk();
  let byAddress = $state(untrack(() => !!(selfie.url || document?.url)));
  const slots = $derived(document ? (['selfie', 'document'] as const) : (['selfie'] as const));
  type Slot = (typeof slots)[number];
  const source = (slot: Slot) => (slot === 'selfie' ? selfie : document);

  function set(slot: Slot, path: string | null, url = '') {
    if (slot === 'selfie') selfie = { path, url };
    else document = { path, url };
    problems.of(slot).oninput();
  }

  function take(paths: string[]) {
    const free = slots.filter((slot) => paths.length > 1 || !source(slot)?.path);
    (free.length ? free : slots)
      .slice(0, paths.length)
      .forEach((slot, index) => set(slot, paths[index] ?? null));
    byAddress = false;
  }

  function switchSource() {
    slots.forEach((slot) => set(slot, null));
    byAddress = !byAddress;
  }

  $effect(() => {
    request.takeFiles = take;
    return () => (request.takeFiles = undefined);
  });
</script>

<div class="stack tight">
  <div class={{ pair: slots.length > 1 }}>
    {#each slots as slot (slot)}
      {#if byAddress}
        <Field
          label={t.addressOf(t[slot])}
          placeholder="https://"
          bind:value={() => source(slot)?.url, (url) => set(slot, null, url)}
          {...problems.of(slot)}
        />
      {:else}
        <PicturePicker
          label={t[slot]}
          name={slot}
          error={source(slot)?.path ? problems.now(slot) : problems.of(slot).error}
          bind:path={() => source(slot)?.path ?? null, (path) => set(slot, path)}
        />
      {/if}
    {/each}
  </div>
  <small class="row links">
    <button type="button" class="link" onclick={switchSource}>
      {byAddress ? t.useFiles : t.useAddresses}
    </button>
    {#if shell.isDemo}
      <button
        type="button"
        class="link"
        onclick={async () => take(await call('choose_paths', { choice: 'sample_photos' }))}
      >
        {t.useSamples}
      </button>
    {/if}
  </small>
</div>

<style>
  .links {
    gap: 16px;
  }
</style>
