<script lang="ts">
  import { asProblem, call } from '../../lib/backend';
  import type { CaseFile } from '../../lib/bindings';
  import { say } from '../../lib/i18n';
  import { roles, t } from './messages';

  let { id, file }: { id: string; file: CaseFile } = $props();
  // Plain values, so that the picture is not decrypted again whenever the case is reloaded.
  const caseId = $derived(id);
  const number = $derived(file.sha256 ? file.number : undefined);
  const source = $derived(number === undefined ? undefined : call('case_picture', { id: caseId, number }));
</script>

{#if source}
  {#await source then src}
    <img {src} alt={roles[file.role]} />
  {:catch thrown}
    <small class="toned" data-tone="bad">{say(asProblem(thrown).message)}</small>
  {/await}
{:else}
  <small class="muted">{t.notFetched}</small>
{/if}

<style>
  img {
    width: 100%;
    height: 100%;
    object-fit: contain;
  }
  small {
    margin: auto;
    padding: 8px;
    text-align: center;
  }
</style>
