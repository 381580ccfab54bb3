<script lang="ts">
  import Badge from '../../components/Badge.svelte';
  import type { Verdict, VerifyReport } from '../../lib/bindings';
  import { fileName } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import { arrowKeys } from '../../lib/keyboard';
  import { verdictLooks, verdictWords } from '../../lib/looks';
  import { common } from '../../lib/messages';
  import { missingLook, t } from './messages';

  const PAGE = 200;

  let { report, selected = $bindable() }: { report: VerifyReport; selected: number } = $props();
  let shown = $state(PAGE);
  const counts = $derived(
    (Object.keys(verdictLooks) as Verdict[])
      .map((verdict) => [verdict, report.files.filter((file) => file.verdict === verdict).length] as const)
      .filter(([, count]) => count > 0),
  );
  const rows = $derived.by(() => {
    const files = report.files.map(({ path, verdict, holds }, index) => ({
      index,
      name: fileName(path ?? ''),
      path,
      holds,
      look: verdictLooks[verdict],
      label: verdictWords[verdict],
    }));
    const absent = (report.missing?.documents ?? []).map(({ name }, position) => ({
      index: files.length + position,
      name,
      path: name,
      holds: false,
      look: missingLook,
      label: t.missing,
    }));
    return [...files, ...absent].sort((one, other) => Number(one.holds) - Number(other.holds));
  });
</script>

<section class="pane" aria-label={t.results}>
  <div class="totals stack tight">
    <h2>{t.checked(report.files.length)}</h2>
    <div class="row wrap">
      {#each counts as [verdict, count] (verdict)}
        <Badge look={verdictLooks[verdict]} label="{verdictWords[verdict]}: {count}" />
      {/each}
    </div>
    {#if report.missing}<p><small>{say(report.missing.summary)}</small></p>{/if}
    {#if report.ignored.length}<small class="muted" title={report.ignored.join('\n')}>
        {t.ignored(report.ignored.length)}
      </small>{/if}
  </div>
  <div {@attach arrowKeys}>
    {#each rows.slice(0, shown) as { index, name, path, look, label } (index)}
      <button class="item" aria-current={index === selected} title={path} onclick={() => (selected = index)}>
        <span class="clip grow">{name}</span>
        <Badge {look} {label} />
      </button>
    {/each}
  </div>
  {#if shown < rows.length}<button class="item link" onclick={() => (shown += PAGE)}>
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
