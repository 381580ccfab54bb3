<script lang="ts">
  import Badge from '../../components/Badge.svelte';
  import Copy from '../../components/Copy.svelte';
  import Pager from '../../components/Pager.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { live } from '../../lib/async.svelte';
  import type { BatchCounts, BatchField, BatchPage, BatchRow } from '../../lib/bindings';
  import { fileName } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import { statusWords, verdictLooks, verdictWords } from '../../lib/looks';
  import { shell } from '../../lib/shell.svelte';
  import { rowLooks, rowWords, t } from './messages';
  import Totals from './Totals.svelte';

  const PAGE = 50;
  const PATHS = ['file', 'doc', 'selfie', 'document'];

  interface Props {
    counts: BatchCounts;
    fields: BatchField[];
    load: (page: BatchPage) => Promise<BatchRow[]>;
    /** The rows are about to be replaced, and may no longer load. */
    isStale?: boolean;
  }

  let { counts, fields, load, isStale = false }: Props = $props();
  let [wantsProblems, offset] = $state([false, 0]);
  const problems = $derived(counts.invalid + counts.failed + counts.findings);
  const only_problems = $derived(wantsProblems && problems > 0);
  const total = $derived(
    only_problems
      ? problems
      : counts.invalid + counts.waiting + counts.sent + counts.sent_before + counts.failed,
  );
  const rows = live(() => load({ only_problems, offset, limit: PAGE }));
  const hasCases = $derived(rows.value?.some((row) => row.case_id));

  function value({ values }: BatchRow, key: string): string {
    const [, answer] = key.match(/^answers\.(.*)/) ?? [];
    const found = answer && typeof values.answers === 'object' ? values.answers[answer] : values[key];
    return typeof found === 'string' ? found : '';
  }
</script>

<section class="stack tight">
  <div class="row wrap tools">
    <Totals {counts} />
    <span class="grow"></span>
    {#if problems}
      <label class="check">
        <input type="checkbox" bind:checked={wantsProblems} onchange={() => (offset = 0)} />{t.onlyProblems}
      </label>
    {/if}
    <Pager bind:offset size={PAGE} {total} />
  </div>
  <ProblemNotice problem={isStale ? undefined : rows.problem} />
  <div class="sheet">
    <table>
      <thead>
        <tr>
          <th>{t.line}</th>
          <th>{t.result}</th>
          {#if hasCases}<th>{t.case}</th>{/if}
          {#each fields as { key, label } (key)}<th>{say(label)}</th>{/each}
        </tr>
      </thead>
      {#each rows.value ?? [] as row (row.line)}
        {@const { finding, case_id: id, status, link } = row}
        {@const notes = [
          ...row.problems.map(({ message }) => message),
          ...(finding ? [finding.remarks] : []),
        ]}
        <tbody>
          <tr>
            <td class="muted">{row.line}</td>
            <td>
              {#if finding}<Badge
                  look={verdictLooks[finding.verdict]}
                  label={verdictWords[finding.verdict]}
                />
              {:else}<Badge look={rowLooks[row.state]} label={rowWords[row.state]} />{/if}
            </td>
            {#if hasCases}
              <td>
                {#if id && status}
                  <span class="row case">
                    <button class="link" onclick={() => shell.go({ screen: 'cases', id })}>
                      #{row.case_number}
                    </button>
                    <small class="muted">{statusWords[status]}</small>
                    {#if link && status === 'pending'}<Copy text={link} hint={t.copyLink} />{/if}
                  </span>
                {/if}
              </td>
            {/if}
            {#each fields as { key } (key)}
              {@const text = value(row, key)}
              <td class="value" class:faulty={row.problems.some(({ field }) => field === key)} title={text}>
                {PATHS.includes(key) ? fileName(text.replace(/\?.*/, '')) : text}
              </td>
            {/each}
          </tr>
          {#if notes.length}
            <tr>
              <td></td>
              <td class="notes" colspan={fields.length + (hasCases ? 2 : 1)}>
                {#each notes as note, index (index)}<p>
                    <small class="toned" data-tone={row.ok ? 'plain' : 'bad'}>{say(note)}</small>
                  </p>{/each}
              </td>
            </tr>
          {/if}
        </tbody>
      {/each}
    </table>
  </div>
</section>

<style>
  .tools {
    min-height: 26px;
  }
  .sheet {
    padding: 4px 14px;
    overflow-x: auto;
    background: var(--surface);
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  tbody {
    border-top: 1px solid var(--line);
  }
  th,
  td {
    vertical-align: middle;
    white-space: nowrap;
    border: 0;
  }
  .value {
    max-width: 340px;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .faulty {
    font-weight: 560;
    color: var(--bad);
  }
  .case {
    height: 22px;
  }
  .notes {
    max-width: 0;
    padding-top: 0;
    white-space: normal;
  }
</style>
