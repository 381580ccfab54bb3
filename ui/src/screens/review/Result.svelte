<script lang="ts">
  import Notice from '../../components/Notice.svelte';
  import type { Case, Language, Review } from '../../lib/bindings';
  import { readable } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import CheckRow from './CheckRow.svelte';
  import HitCard from './HitCard.svelte';
  import { t } from './messages';
  import Photos from './Photos.svelte';

  /** What needs the officer comes first, then the photos, then the rest. */
  let { shown, review }: { shown: Case; review: Review } = $props();
  const flagged = $derived(review.checks.filter((check) => check.outcome === 'flagged'));
  const others = $derived(review.checks.filter((check) => check.outcome !== 'flagged'));
  const unchecked = $derived(others.filter((check) => check.outcome === 'not_checked'));
  /** Checks that did not run for the same reason share a row. */
  const rows = $derived(
    others.flatMap((check) => {
      const alike = unchecked.filter((other) => other.explanation.en === check.explanation.en);
      if (!alike.includes(check)) return [check];
      const titles = (language: Language) => alike.map(({ title }) => title[language]).join(' · ');
      return alike[0] === check ? [{ ...check, title: { es: titles('es'), en: titles('en') } }] : [];
    }),
  );
</script>

{#if flagged.length}
  <ul class="checks flagged">
    {#each flagged as check (check.kind)}<CheckRow {check} />{/each}
  </ul>
{:else if !shown.is_decided && !shown.flags.length && shown.status === 'completed'}
  <Notice>
    <strong>{t.noFlags}</strong>
    {#if unchecked.length}{t.unchecked(unchecked.map((check) => say(check.title)).join(', '))}{/if}
    {shown.provider === 'idg' ? t.noVerdict : t.yourCall}
  </Notice>
{/if}
<Photos {shown} />
{#if review.hits.length}
  <section class="stack tight">
    <h3>{t.hits}</h3>
    {#each review.hits as hit (hit.number)}<HitCard id={shown.id} {hit} name={review.screened_name} />{/each}
  </section>
{/if}
<section class="stack tight">
  <h3>{t.checks}</h3>
  <ul class="checks">
    {#each rows as check (check.kind)}<CheckRow {check} />{/each}
  </ul>
</section>
{#if review.fields.length}
  <section class="stack tight">
    <h3>{t.data}</h3>
    <dl class="fields">
      {#each review.fields as field, index (index)}
        <div>
          <dt class="muted">{say(field.label)}</dt>
          <dd>{readable(field.value)}</dd>
        </div>
      {/each}
    </dl>
  </section>
{/if}

<style>
  .checks {
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  .flagged {
    background: var(--bad-wash);
    border: 0;
  }
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(170px, 1fr));
    gap: 8px 16px;
  }
  dt {
    font-size: 12px;
  }
</style>
