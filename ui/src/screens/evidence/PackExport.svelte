<script lang="ts">
  import Button from '../../components/Button.svelte';
  import JobProgress from '../../components/JobProgress.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Value from '../../components/Value.svelte';
  import { appearance } from '../../lib/appearance.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { Exported, Selection } from '../../lib/bindings';
  import { getDesk } from '../../lib/desk';
  import { say } from '../../lib/i18n';
  import { FileArchive } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import { t } from './messages';

  let { selection, showsKey = true }: { selection: Selection; showsKey?: boolean } = $props();
  const exporting = getDesk().jobs.export;
  const size = live(() => call('selection_size', { selection: $state.snapshot(selection) }));
  const isEmpty = $derived(!size.value?.cases && !size.value?.documents);
  let exported = $state.raw<Exported | null>(null);

  const start = () =>
    exporting.run(async () => {
      exported = null;
      exported = await call('export_pack', { selection, language: appearance.language });
    });
</script>

<p class="muted">{t.contents}</p>
{#if exporting.busy}
  <JobProgress job="export" />
{:else}
  <div class="row">
    <Button primary icon={FileArchive} disabled={isEmpty || !!size.problem} onclick={start}>
      {t.export}
    </Button>
    {#if size.value && !size.problem}
      <span role="status">
        {isEmpty ? t.nothing : `${t.cases(size.value.cases)} · ${t.documents(size.value.documents)}`}
      </span>
    {/if}
  </div>
{/if}
<ProblemNotice problem={size.problem ?? exporting.problem} />
{#if exported}
  <Notice tone="good">{common.savedTo(exported.path)}</Notice>
  {#each exported.warnings as warning, index (index)}<Notice tone="warn">{say(warning)}</Notice>{/each}
  {#each exported.problems as problem, index (index)}<ProblemNotice {problem} />{/each}
  {#if showsKey}
    <section>
      <h3>{t.key}</h3>
      <Value text={exported.public_key} />
      <p><small class="muted">{t.keyHint}</small></p>
    </section>
  {/if}
{/if}
