<script lang="ts">
  import type { Snippet } from 'svelte';
  import Button from '../../components/Button.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { Globe } from '../../lib/icons';
  import type { SettingsForm } from './form.svelte';
  import { t } from './messages';
  import Probes from './Probes.svelte';

  let {
    form,
    testable = true,
    children,
  }: { form: SettingsForm; testable?: boolean; children: Snippet } = $props();

  let element = $state<HTMLFormElement>();
  const faulty = $derived(element?.querySelector<HTMLElement>(`[name="${form.saving.problem?.field}"]`));
  $effect(() => faulty?.focus());

  function save(event: SubmitEvent) {
    event.preventDefault();
    void form.save();
  }
</script>

{#if form.shown}
  <form class="stack" bind:this={element} onsubmit={save}>
    {@render children()}
    <footer class="stack tight pinned">
      <ProblemNotice problem={form.testing.problem ?? (faulty ? undefined : form.saving.problem)} />
      <Probes probes={form.probes} />
      <div class="row">
        <Button primary type="submit" busy={form.saving.busy} disabled={!form.isDirty}>{t.save}</Button>
        {#if testable}<Button icon={Globe} busy={form.testing.busy} onclick={() => form.test()}>
            {form.isDirty ? t.saveAndTest : t.test}
          </Button>{/if}
        <span class="muted" role="status">{form.isDirty ? t.unsaved : form.justSaved ? t.saved : ''}</span>
      </div>
    </footer>
  </form>
{/if}
