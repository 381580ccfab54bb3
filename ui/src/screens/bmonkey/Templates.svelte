<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Empty from '../../components/Empty.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { FieldKind, FormTemplate } from '../../lib/bindings';
  import { FileText, Plus } from '../../lib/icons';
  import { t as form } from '../request/bmonkey/messages';
  import { templates as t } from './messages';
  import TemplateEditor from './TemplateEditor.svelte';

  /** What most templates ask, under the keys that link a case to its person. The person reads Spanish. */
  const USUAL: [string, string, FieldKind, string[]?][] = [
    ['tipo_documento', 'Tipo de documento', 'select', ['CC', 'CE', 'TI', 'PA', 'PPT']],
    ['numero_documento', 'Número de documento', 'text'],
    ['primer_nombre', 'Primer nombre', 'text'],
    ['primer_apellido', 'Primer apellido', 'text'],
    ['fecha_nacimiento', 'Fecha de nacimiento', 'date'],
  ];

  const templates = live(() => call('form_templates'));
  let editing = $state.raw<FormTemplate>();

  function add() {
    const fields = USUAL.map(([key, label, type, options = []]) => ({
      key,
      label,
      type,
      options,
      required: true,
    }));
    editing = { code: '', name: '', fields };
  }
</script>

{#snippet addButton()}<Button primary icon={Plus} onclick={add}>{t.add}</Button>{/snippet}

<ProblemNotice problem={templates.problem} />
{#if editing}
  <TemplateEditor start={editing} ondone={() => (editing = undefined)} />
{:else if templates.value?.length}
  <div class="row">
    <p class="grow muted">{t.hint}</p>
    {@render addButton()}
  </div>
  {#each templates.value as template (template.code)}
    <section class="card stack tight">
      <div class="row">
        <h2>{template.name}</h2>
        <code class="grow muted">{template.code}</code>
        <button class="link" onclick={() => (editing = template)}>{t.copy}</button>
      </div>
      <p class="muted">
        {template.fields.map(({ label, required }) => (required ? label : form.optional(label))).join(' · ')}
      </p>
    </section>
  {/each}
{:else if templates.value}
  <div class="card"><Empty icon={FileText} title={t.none} hint={t.hint}>{@render addButton()}</Empty></div>
{/if}
