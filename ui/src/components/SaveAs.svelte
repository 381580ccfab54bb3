<script lang="ts">
  import { appearance } from '../lib/appearance.svelte';
  import { Action } from '../lib/async.svelte';
  import type { FileFormat, Language } from '../lib/bindings';
  import { phrases } from '../lib/i18n';
  import { Download } from '../lib/icons';
  import { common } from '../lib/messages';
  import Button from './Button.svelte';
  import Notice from './Notice.svelte';
  import ProblemNotice from './ProblemNotice.svelte';

  interface Props {
    formats: FileFormat[];
    /** Gives the path, or nothing if the user thought better of it. */
    save: (how: { format: FileFormat; language: Language }) => Promise<string | null>;
  }

  let { formats, save }: Props = $props();
  const saving = new Action();
  let chosen = $state<FileFormat>();
  let savedTo = $state<string | null>(null);
  const names = phrases({ pdf: ['PDF', 'PDF'], xlsx: ['Excel (XLSX)', 'Excel (XLSX)'], csv: ['CSV', 'CSV'] });

  const saveAs = (format: FileFormat) =>
    saving.run(async () => {
      [chosen, savedTo] = [format, null];
      savedTo = await save({ format, language: appearance.language });
    });
</script>

<div class="row wrap">
  {#each formats as format (format)}
    <Button
      icon={Download}
      busy={saving.busy && chosen === format}
      disabled={saving.busy}
      onclick={() => saveAs(format)}
    >
      {names[format]}
    </Button>
  {/each}
</div>
<ProblemNotice problem={saving.problem} />
{#if savedTo}<Notice tone="good">{common.savedTo(savedTo)}</Notice>{/if}
