<script lang="ts">
  import Badge from '../../components/Badge.svelte';
  import Notice from '../../components/Notice.svelte';
  import type { Case, Decided } from '../../lib/bindings';
  import { decimal, when } from '../../lib/format';
  import { decisionLooks, decisionWords } from '../../lib/looks';
  import { t } from './messages';

  let { shown }: { shown: Case } = $props();
  const [latest, ...earlier] = $derived(shown.decisions.toReversed());
</script>

{#snippet entry(decided: Decided)}
  <div class="stack entry">
    <div class="row">
      <Badge look={decisionLooks[decided.decision]} label={decisionWords[decided.decision]} />
      <small class="muted">{decided.officer} · {when(decided.at)}</small>
    </div>
    <p class="written">{decided.reason}</p>
    {#if shown.review}
      <small class="muted">
        {t.thresholds(
          decimal(decided.thresholds.face_match),
          decimal(decided.thresholds.liveness),
          decided.thresholds.minimum_age,
        )}
      </small>
    {/if}
  </div>
{/snippet}

{#if latest}
  <section class="card stack tight">
    {@render entry(latest)}
    {#if !shown.is_decided && shown.status !== 'pending'}<Notice tone="warn">{t.outdated}</Notice>{/if}
    {#if earlier.length}
      <details>
        <summary>{t.earlier(earlier.length)}</summary>
        {#each earlier as decided, index (index)}{@render entry(decided)}{/each}
      </details>
    {/if}
  </section>
{/if}

<style>
  .card {
    padding: 10px 12px;
  }
  .entry {
    gap: 4px;
  }
  details .entry {
    margin-top: 8px;
    padding-top: 8px;
    border-top: 1px solid var(--line);
  }
</style>
