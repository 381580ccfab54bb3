<script lang="ts">
  import Badge from '../../components/Badge.svelte';
  import type { Verdict, VerifyReport } from '../../lib/bindings';
  import { fileName } from '../../lib/format';
  import { arrowKeys } from '../../lib/keyboard';
  import { verdictLooks, verdictWords } from '../../lib/looks';
  import { common } from '../../lib/messages';
  import { t } from './messages';

  const PAGE = 200;

  let { report, selected = $bindable() }: { report: VerifyReport; selected: number } = $props();
  let shown = $state(PAGE);
  const counts = $derived(
    (Object.keys(verdictLooks) as Verdict[])
      .map((verdict) => [verdict, report.files.filter((file) => file.verdict === verdict).length] as const)
      .filter(([, count]) => count > 0),
  );
</script>

<section class="pane" aria-label={t.results}>
  <div class="totals stack tight">
    <h2>{t.checked(report.files.length)}</h2>
    <div class="row wrap">
      {#each counts as [verdict, count] (verdict)}
        <Badge look={verdictLooks[verdict]} label="{verdictWords[verdict]}: {count}" />
      {/each}
    </div>
    {#if report.ignored.length}<small class="muted" title={report.ignored.join('\n')}>
        {t.ignored(report.ignored.length)}
      </small>{/if}
  </div>
  <div {@attach arrowKeys}>
    {#each report.files.slice(0, shown) as file, index (index)}
      <button
        class="item"
        aria-current={index === selected}
        title={file.path}
        onclick={() => (selected = index)}
      >
        <span class="clip grow">{fileName(file.path ?? '')}</span>
        <Badge look={verdictLooks[file.verdict]} label={verdictWords[file.verdict]} />
      </button>
    {/each}
  </div>
  {#if shown < report.files.length}<button class="item link" onclick={() => (shown += PAGE)}>
      {common.showMore}
    </button>{/if}
</section>

<style>
  .pane {
    width: clamp(280px, 32%, 420px);
  }
  .totals {
    margin-bottom: 6px;
    padding: 10px 10px 14px;
    border-bottom: 1px solid var(--line);
  }
</style>
