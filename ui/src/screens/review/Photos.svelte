<script lang="ts">
  import Dialog from '../../components/Dialog.svelte';
  import type { Case, CaseFile, FileRole } from '../../lib/bindings';
  import { roles, t } from './messages';
  import Photo from './Photo.svelte';

  const PICTURES: FileRole[] = ['selfie', 'document_front', 'portrait', 'document_back'];

  let { shown }: { shown: Case } = $props();
  let enlarged = $state<number>();
  const pictures = $derived(PICTURES.flatMap((role) => shown.files.filter((file) => file.role === role)));
  const selfie = $derived(pictures.find((file) => file.role === 'selfie'));
  const documents = $derived(pictures.filter((file) => file !== selfie));
  const beside = $derived(documents.find((file) => file.number === enlarged) ?? documents[0]);
  const caption = (file: CaseFile) =>
    file.added_by ? `${roles[file.role]}, ${t.supplied}` : roles[file.role];
</script>

{#snippet frame(file: CaseFile | undefined, role: FileRole)}
  <figure>
    {#if file}
      <button
        class="frame"
        aria-label={t.enlarge(roles[file.role])}
        disabled={!file.sha256}
        onclick={() => (enlarged = file.number)}
      >
        <Photo id={shown.id} {file} />
      </button>
    {:else}
      <div class="frame">
        <small class="muted">{shown.provider === 'soyio' ? t.notShared : t.notTaken}</small>
      </div>
    {/if}
    <figcaption class="row">
      <small class="muted grow">{file ? caption(file) : roles[role]}</small>
      {#if role !== 'selfie'}
        {#each documents.filter((other) => other !== file) as other (other.number)}
          <button class="link" onclick={() => (enlarged = other.number)}>
            <small>{roles[other.role]}</small>
          </button>
        {/each}
      {/if}
    </figcaption>
  </figure>
{/snippet}

{#if pictures.length}
  <div class="photos">
    {@render frame(selfie, 'selfie')}
    {@render frame(documents[0], 'document_front')}
  </div>
{/if}
{#if enlarged}
  <Dialog width="wide" title={t.photos} onclose={() => (enlarged = undefined)}>
    <div class="photos large">
      {@render frame(selfie, 'selfie')}
      {@render frame(beside, 'document_front')}
    </div>
  </Dialog>
{/if}

<style>
  .photos {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 2fr);
    gap: 12px;
  }
  .frame {
    display: flex;
    width: 100%;
    height: clamp(180px, 26vh, 300px);
    overflow: hidden;
    background: var(--sunken);
    border-radius: var(--radius);
    opacity: 1;
  }
  button.frame:enabled {
    cursor: zoom-in;
  }
  .frame small {
    margin: auto;
    padding: 12px;
    text-align: center;
  }
  .large .frame {
    height: 62vh;
    cursor: default;
  }
  figcaption {
    margin-top: 4px;
  }
</style>
