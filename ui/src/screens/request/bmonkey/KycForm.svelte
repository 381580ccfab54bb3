<script lang="ts">
  import Button from '../../../components/Button.svelte';
  import Choice from '../../../components/Choice.svelte';
  import Field from '../../../components/Field.svelte';
  import Notice from '../../../components/Notice.svelte';
  import ProblemNotice from '../../../components/ProblemNotice.svelte';
  import Select from '../../../components/Select.svelte';
  import { Action, live } from '../../../lib/async.svelte';
  import { call } from '../../../lib/backend';
  import type { KycDraft, Prices } from '../../../lib/bindings';
  import { getDesk } from '../../../lib/desk';
  import { acai } from '../../../lib/format';
  import { Send } from '../../../lib/icons';
  import { shell } from '../../../lib/shell.svelte';
  import Photos from '../../bmonkey/Photos.svelte';
  import { soyio, t as shared } from '../messages';
  import { FieldProblems, onSubmit } from '../problems.svelte';
  import { noPhoto } from './draft.svelte';
  import { t } from './messages';

  let { prices, onsent }: { prices: Prices; onsent: (id: string) => void } = $props();
  const draft = getDesk().request.bmonkey;
  const templates = live(() => call('form_templates'));
  const template = $derived(templates.value?.find(({ code }) => code === draft.template));
  const asked: KycDraft = $derived({
    template: template?.code ?? '',
    reference: draft.reference,
    answers: Object.fromEntries(template?.fields.map(({ key }) => [key, draft.answers[key] ?? '']) ?? []),
    with_biometrics: draft.withBiometrics,
    selfie: draft.withBiometrics ? { ...draft.selfie } : noPhoto(),
    document: draft.withBiometrics ? { ...draft.document } : noPhoto(),
    replaces: draft.replaces?.id ?? null,
  });
  const reviewed = live(() => call('review_kyc', { draft: asked }));
  const [sending, problems] = [new Action(), new FieldProblems(() => reviewed.value)];

  $effect(() => {
    if (templates.value && !template)
      draft.template = templates.value.length === 1 ? (templates.value[0]?.code ?? null) : null;
  });

  const send = onSubmit(sending, async (form) => {
    const opened = await problems.send(form, call('submit_kyc', { draft: asked }));
    if (opened?.problem && problems.place(form, opened.problem))
      [draft.replaces, sending.problem] = [opened, opened.problem];
    else if (opened) onsent(opened.id);
  });
</script>

<ProblemNotice problem={templates.problem ?? reviewed.problem} />
{#if templates.value?.length === 0}
  <Notice tone="warn">
    {t.noTemplates}
    {#snippet action()}
      <button class="link" onclick={() => shell.go({ screen: 'bmonkey', page: 'templates' })}>
        {t.addTemplate}
      </button>
    {/snippet}
  </Notice>
{:else if templates.value}
  <form class="stack" onsubmit={send}>
    <div class="pair">
      <Select
        label={t.template}
        none={t.chooseTemplate}
        options={templates.value.map(({ code, name }) => [code, name])}
        bind:value={draft.template}
        {...problems.of('template')}
      />
      <Field
        label={shared.sharedReference}
        hint={shared.sharedReferenceHint('Bmonkey')}
        bind:value={draft.reference}
        {...problems.of('reference')}
      />
      {#each template?.fields ?? [] as { key, type, options, ...field } (key)}
        {@const label = field.required ? field.label : t.optional(field.label)}
        {#if type === 'select'}
          <Select
            {label}
            none={t.choose}
            options={options.map((option) => [option, option])}
            bind:value={() => draft.answers[key] || null, (option) => (draft.answers[key] = option ?? '')}
            {...problems.of(`answers.${key}`)}
          />
        {:else}
          <Field
            {label}
            placeholder={type === 'date' ? soyio.dateExample : undefined}
            bind:value={draft.answers[key]}
            {...problems.of(`answers.${key}`)}
          />
        {/if}
      {/each}
    </div>
    <Choice
      label={t.biometrics}
      options={[
        [true, t.with(acai(prices.kyc_biometric))],
        [false, t.without(acai(prices.kyc))],
      ]}
      value={draft.withBiometrics}
      onchange={(chosen) => (draft.withBiometrics = chosen)}
    />
    {#if draft.withBiometrics}<Photos
        {problems}
        bind:selfie={draft.selfie}
        bind:document={draft.document}
      />{/if}
    <ProblemNotice problem={sending.problem} />
    <div class="row">
      <Button
        primary
        type="submit"
        icon={Send}
        price={draft.withBiometrics ? prices.kyc_biometric : prices.kyc}
        busy={sending.busy}
      >
        {t.submit}
      </Button>
    </div>
  </form>
{/if}
