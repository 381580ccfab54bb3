<script lang="ts">
  import { untrack } from 'svelte';
  import Button from '../../components/Button.svelte';
  import Field from '../../components/Field.svelte';
  import FieldError from '../../components/FieldError.svelte';
  import IconButton from '../../components/IconButton.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Select from '../../components/Select.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { FieldKind, FormTemplate } from '../../lib/bindings';
  import { Plus, X } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import { FieldProblems, onSubmit } from '../request/problems.svelte';
  import { fieldKinds, templates as t } from './messages';

  let { start, ondone }: { start: FormTemplate; ondone: () => void } = $props();
  const draft = $state(
    untrack(() => ({
      ...start,
      fields: start.fields.map((field) => ({ ...field, options: field.options.join(', ') })),
    })),
  );
  let isLocal = $state(false);
  const [saving, problems] = [new Action(), new FieldProblems()];

  const save = onSubmit(saving, async (form) => {
    const template = {
      ...draft,
      fields: draft.fields.map((field) => ({ ...field, options: field.options.split(',') })),
    };
    if (await problems.send(form, call('add_form_template', { template, is_local: isLocal }))) ondone();
  });
  const addField = () => draft.fields.push({ key: '', label: '', type: 'text', required: true, options: '' });
</script>

<form class="card stack" onsubmit={save}>
  <h2>{t.add}</h2>
  <div class="pair">
    <Field label={t.name} bind:value={draft.name} {...problems.of('name')} />
    <Field label={t.code} hint={t.codeHint} bind:value={draft.code} {...problems.of('code')} />
  </div>
  <div class="stack tight">
    {#each draft.fields as field, index (field)}
      <div class={['question', { later: index > 0 }]}>
        <Field label={t.label} bind:value={field.label} {...problems.of(`fields.${index}.label`)} />
        <Field
          label={t.key}
          placeholder={t.automatic}
          bind:value={field.key}
          {...problems.of(`fields.${index}.key`)}
        />
        <Select
          label={t.kind}
          options={Object.entries(fieldKinds) as [FieldKind, string][]}
          bind:value={() => field.type, (type) => (field.type = type ?? 'text')}
        />
        <div class="row end">
          <label class="check"><input type="checkbox" bind:checked={field.required} />{t.required}</label>
          <IconButton icon={X} label={t.removeField} onclick={() => draft.fields.splice(index, 1)} />
        </div>
      </div>
      {#if field.type === 'select'}
        <div class="options">
          <Field label={t.options} bind:value={field.options} {...problems.of(`fields.${index}.options`)} />
        </div>
      {/if}
    {/each}
    <div class="row"><Button name="fields" icon={Plus} onclick={addField}>{t.addField}</Button></div>
    <FieldError error={draft.fields.length ? undefined : problems.now('fields')} />
  </div>
  <label class="check">
    <input type="checkbox" bind:checked={isLocal} /><span>{t.isLocal}<small>{t.isLocalHint}</small></span>
  </label>
  <ProblemNotice problem={saving.problem} />
  <div class="row">
    <Button primary type="submit" busy={saving.busy}>{isLocal ? t.keep : t.create}</Button>
    <Button onclick={ondone}>{common.cancel}</Button>
  </div>
</form>

<style>
  .question {
    display: grid;
    grid-template-columns: 3fr 2fr 130px auto;
    gap: 12px;
    align-items: start;
  }
  .end {
    height: 32px;
    margin-top: 24px;
  }
  /* The first row's labels head the columns. Screen readers still get each row's. */
  .later :global(.field label) {
    position: absolute;
    clip-path: inset(50%);
  }
  .later :global(.field) {
    position: relative;
    gap: 0;
  }
  .later .end {
    margin-top: 0;
  }
  .options {
    max-width: 480px;
    padding-left: 16px;
    font-size: 12.5px;
    border-left: 2px solid var(--line);
  }
</style>
