<script lang="ts">
  import Field from '../../components/Field.svelte';
  import { withDecimalMark } from '../../lib/format';
  import { shell } from '../../lib/shell.svelte';
  import type { SettingsForm } from './form.svelte';
  import { t } from './messages';

  interface Props {
    form: SettingsForm;
    key: string;
    label: string;
    hint?: string;
    secret?: boolean;
    editableInDemo?: boolean;
    /** Shown with the language's decimal mark. */
    fraction?: boolean;
  }

  let { form, key, label, hint, secret = false, editableInDemo = false, fraction = false }: Props = $props();
  const spelled = (kept = '') => (fraction ? withDecimalMark(kept) : kept);
  const stored = $derived(form.shown?.secrets.includes(key) ?? false);
  const clearing = $derived(stored && form.changes[key] === '');
  const placeholder = $derived(
    clearing
      ? t.secretToClear
      : stored
        ? shell.isDemo
          ? t.saved
          : t.secretSaved
        : spelled(form.shown?.defaults[key]),
  );
</script>

<div>
  <Field
    {label}
    {hint}
    {placeholder}
    code={key}
    name={key}
    type={secret ? 'password' : 'text'}
    disabled={shell.isDemo && !editableInDemo}
    error={form.error(key)}
    bind:value={() => form.changes[key] ?? spelled(form.value(key)), (typed) => form.type(key, typed ?? '')}
  />
  {#if stored && !clearing && !shell.isDemo}
    <button type="button" class="link" onclick={() => (form.changes[key] = '')}>
      <small>{t.clear}</small>
    </button>
  {/if}
</div>
