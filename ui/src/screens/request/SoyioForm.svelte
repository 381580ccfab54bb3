<script lang="ts">
  import Field from '../../components/Field.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Select from '../../components/Select.svelte';
  import { Action, live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { getDesk } from '../../lib/desk';
  import { say } from '../../lib/i18n';
  import CreateLink from './CreateLink.svelte';
  import { soyio as t, t as shared } from './messages';
  import NotSetUp from './NotSetUp.svelte';
  import Purpose from './Purpose.svelte';
  import { FieldProblems, onSubmit } from './problems.svelte';
  import TemplatePicker from './TemplatePicker.svelte';

  const MATCHERS = ['name', 'last_name', 'rut', 'date_of_birth'] as const;

  const { request } = getDesk();
  const draft = request.soyio;
  const readiness = live(() => call('soyio_readiness'));
  const asked = $derived({
    ...draft,
    force_error: readiness.value?.can_force_error ? draft.force_error : '',
  });
  const reviewed = live(() => call('review_soyio_draft', { draft: asked }));
  const reasons = call('soyio_reasons');
  const problems = new FieldProblems(() => reviewed.value?.problems);
  const sending = new Action();
  const examples: Partial<Record<string, string>> = $derived({
    rut: '11.111.111-1',
    date_of_birth: t.dateExample,
  });

  const send = onSubmit(sending, async (form) => {
    const opened = await problems.send(form, call('create_soyio_request', { draft: asked }));
    if (opened) request.finish('soyio', opened.id);
  });
</script>

<ProblemNotice problem={readiness.problem ?? reviewed.problem} />
{#if readiness.value?.missing}
  <NotSetUp provider="soyio" />
{:else if readiness.value}
  <Purpose provider="soyio" origin={readiness.value.origin} />
  <form class="stack" onsubmit={send}>
    <TemplatePicker error={problems.of('template').error} bind:id={draft.template} />
    <div class="pair">
      <Field
        label={shared.sharedReference}
        hint={shared.sharedReferenceHint('Soyio')}
        bind:value={draft.reference}
        {...problems.of('reference')}
      />
      <Field label={t.email} inputmode="email" bind:value={draft.email} {...problems.of('email')} />
    </div>
    <section class="stack tight">
      <h2>{t.matchers}</h2>
      <p class="muted">{t.matchersHint}</p>
      <div class="pair">
        {#each MATCHERS as field (field)}
          <Field
            label={t[field]}
            placeholder={examples[field]}
            bind:value={draft[field]}
            {...problems.of(field)}
          />
        {/each}
      </div>
      {#if reviewed.value?.matchers.length}
        <small class="muted" role="status">
          {t.sentAs} <code>{reviewed.value.matchers.join(' · ')}</code>
        </small>
      {/if}
    </section>
    {#if readiness.value.can_force_error}
      {#await reasons then known}
        <details open={!!draft.force_error}>
          <summary>{t.testing}</summary>
          <div class="testing">
            <Select
              label={t.forceError}
              none={t.noError}
              options={known.map((reason) => [reason.code, `${say(reason.explanation)} (${reason.code})`])}
              bind:value={() => draft.force_error || null, (code) => (draft.force_error = code ?? '')}
            />
          </div>
        </details>
      {/await}
    {/if}
    <CreateLink {sending} />
  </form>
{/if}

<style>
  .testing {
    margin-top: 8px;
  }
</style>
