<script lang="ts">
  import Field from '../../components/Field.svelte';
  import Select from '../../components/Select.svelte';
  import type { BatchField, BatchLayout, Problem } from '../../lib/bindings';
  import { getDesk } from '../../lib/desk';
  import { say } from '../../lib/i18n';
  import { t } from './messages';

  let { layout, fields, problems }: { layout: BatchLayout; fields: BatchField[]; problems: Problem[] } =
    $props();
  const { draft } = getDesk().batch;
  let isOpen = $state(false);
  const named = $derived(
    layout.columns.map((column, index) => ({
      ...column,
      number: String(index + 1),
      name: column.heading || t.column(index + 1),
    })),
  );
  const filled = $derived(named.filter(({ heading, sample }) => heading || sample));
  const unused = $derived(filled.filter(({ fields }) => !fields.length).map(({ name }) => name));
  const options = $derived(
    filled.map(({ number, name, sample }): [string, string] => [
      number,
      sample ? `${name} (${sample})` : name,
    ]),
  );

  $effect(() => {
    if (problems.some(({ field }) => field)) isOpen = true;
  });

  function moveHeadings(line: number) {
    if (Number.isInteger(line) && line >= 0) draft.header_line = line;
  }
</script>

<details bind:open={isOpen}>
  <summary>
    {t.correctColumns}{#if unused.length}&nbsp;· {t.unused(unused.join(', '))}{/if}
  </summary>
  <div class="columns">
    {#if layout.sheets.length > 1}
      <Select
        label={t.sheet}
        options={layout.sheets.map((name) => [name, name])}
        bind:value={
          () => layout.sheet, (sheet) => Object.assign(draft, { sheet, header_line: null, columns: {} })
        }
      />
    {/if}
    <Field
      label={t.headerLine}
      inputmode="numeric"
      maxlength={6}
      value={String(layout.header_line)}
      onchange={(event) => moveHeadings(Number(event.currentTarget.value))}
    />
    {#each fields as { key, label, is_required } (key)}
      <Select
        label="{say(label)}{is_required ? ' *' : ''}"
        none={t.noColumn}
        {options}
        bind:value={
          () => named.find((column) => column.fields.includes(key))?.number ?? null,
          (number) => (draft.columns[key] = number ?? '')
        }
      />
    {/each}
  </div>
</details>

<style>
  .columns {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(220px, 1fr));
    gap: 10px 16px;
    align-items: end;
    margin-top: 10px;
  }
</style>
