<script lang="ts">
  import Field from '../../components/Field.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { Action, live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { getDesk } from '../../lib/desk';
  import { say } from '../../lib/i18n';
  import CreateLink from './CreateLink.svelte';
  import { modo as t, t as shared } from './messages';
  import NotSetUp from './NotSetUp.svelte';
  import Purpose from './Purpose.svelte';
  import { FieldProblems, onSubmit } from './problems.svelte';

  const { request } = getDesk();
  const draft = request.modo;
  const readiness = live(() => call('modo_readiness'));
  const checked = live(() => call('review_cuit', { cuit: draft.cuit }));
  const problems = new FieldProblems(() => checked.value);
  const sending = new Action();

  const send = onSubmit(sending, async (form) => {
    const opened = await problems.send(form, call('request_consent', { draft }));
    if (opened) request.finish('modo', opened.id);
  });
</script>

<ProblemNotice problem={readiness.problem} />
{#if readiness.value?.missing}
  <NotSetUp provider="modo" />
{:else if readiness.value}
  <Purpose provider="modo" origin={readiness.value.origin} />
  {#if readiness.value.warning}<Notice tone="warn">{say(readiness.value.warning)}</Notice>{/if}
  <form class="stack" onsubmit={send}>
    <div class="pair">
      <Field label={t.cuit} hint={t.cuitHint} bind:value={draft.cuit} {...problems.of('cuit')} />
      <Field
        label={shared.reference}
        hint={shared.referenceHint}
        bind:value={draft.reference}
        {...problems.of('reference')}
      />
    </div>
    <p class="muted">{t.what} {readiness.value.origin === 'sandbox' ? t.simulated : ''}</p>
    <CreateLink {sending} />
  </form>
{/if}
