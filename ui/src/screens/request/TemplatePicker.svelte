<script lang="ts">
  import { onMount } from 'svelte';
  import Button from '../../components/Button.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Select from '../../components/Select.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { SoyioTemplate } from '../../lib/bindings';
  import { say } from '../../lib/i18n';
  import { LoaderCircle, RefreshCw } from '../../lib/icons';
  import { soyio as t } from './messages';

  /** `brief` leaves out what the chosen template asks for. */
  let { id = $bindable(), error, brief = false }: { id: string; error?: string; brief?: boolean } = $props();
  const loading = new Action();
  let templates = $state.raw<SoyioTemplate[]>();
  const chosen = $derived(templates?.find((template) => template.id === id));
  const purposes = $derived([...new Set(chosen?.data.flatMap((datum) => datum.purposes.map(say)))]);
  const dataFor = (purpose: string) =>
    chosen?.data.filter((datum) => datum.purposes.map(say).includes(purpose)) ?? [];
  const withoutPurpose = $derived(chosen?.data.filter((datum) => !datum.purposes.length) ?? []);

  const load = () =>
    loading.run(async () => {
      templates = await call('soyio_templates');
      if (!chosen) id = templates.length === 1 ? (templates[0]?.id ?? '') : '';
    });
  onMount(() => void load());
</script>

{#if loading.problem}
  <ProblemNotice problem={loading.problem} />
  <div class="row"><Button icon={RefreshCw} onclick={load}>{t.reload}</Button></div>
{:else if !templates}
  <p class="row muted"><LoaderCircle class="spin" />{t.loading}</p>
{:else if !templates.length}
  <Notice tone="warn">{t.noTemplates}</Notice>
{:else}
  <div class="stack tight">
    <Select
      label={t.template}
      name="template"
      {error}
      none={t.chooseTemplate}
      options={templates.map((template) => [template.id, template.name])}
      bind:value={() => id || null, (picked) => (id = picked ?? '')}
    />
    {#if chosen && !brief}
      <div class="card stack tight">
        <dl class="facts">
          {#each purposes as purpose (purpose)}
            <dt>{purpose}</dt>
            <dd>
              {dataFor(purpose)
                .map((datum) => say(datum.label))
                .join(', ')}
            </dd>
          {/each}
          {#if withoutPurpose.length}
            <dt>{t.noPurpose}</dt>
            <dd>{withoutPurpose.map((datum) => say(datum.label)).join(', ')}</dd>
          {/if}
        </dl>
        <small class="muted">
          {t.lasts(say(chosen.duration))}
          {#if chosen.checks.length}{t.verifies(chosen.checks.map(say).join(', '))}{/if}
        </small>
      </div>
    {/if}
  </div>
{/if}
