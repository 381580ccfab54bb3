<script lang="ts">
  import Button from '../../../components/Button.svelte';
  import Choice from '../../../components/Choice.svelte';
  import Field from '../../../components/Field.svelte';
  import FieldError from '../../../components/FieldError.svelte';
  import ProblemNotice from '../../../components/ProblemNotice.svelte';
  import Ticks from '../../../components/Ticks.svelte';
  import { Action, live } from '../../../lib/async.svelte';
  import { call } from '../../../lib/backend';
  import type { Discovered, Prices } from '../../../lib/bindings';
  import { getDesk } from '../../../lib/desk';
  import { Send } from '../../../lib/icons';
  import { LEVELS } from '../../bmonkey/messages';
  import { t as shared } from '../messages';
  import { FieldProblems, onSubmit } from '../problems.svelte';
  import { channels, claims, t } from './messages';

  let { found, prices, onsent }: { found: Discovered; prices: Prices; onsent: (id: string) => void } =
    $props();
  const draft = getDesk().request.bmonkey;
  const asked = $derived({
    ...$state.snapshot(draft.reuse),
    reference: draft.reference,
    document_type: found.document_type,
    document_id: found.document_id,
    replaces: draft.replaces?.id ?? null,
  });
  const reviewed = live(() => call('review_reuse', { draft: asked }));
  const [sending, problems] = [new Action(), new FieldProblems(() => reviewed.value)];

  const send = onSubmit(sending, async (form) => {
    const opened = await problems.send(form, call('request_presentation', { draft: asked }));
    if (opened?.problem && problems.place(form, opened.problem))
      [draft.replaces, sending.problem] = [opened, opened.problem];
    else if (opened) onsent(opened.id);
  });
</script>

<form class="stack" onsubmit={send}>
  <div class="pair">
    <Field
      label={shared.sharedReference}
      hint={t.privateReference}
      bind:value={draft.reference}
      {...problems.of('reference')}
    />
    <Field
      label={t.purpose}
      hint={t.purposeHint}
      bind:value={draft.reuse.purpose}
      {...problems.of('purpose')}
    />
    <Ticks
      label={t.claims}
      name="claims"
      options={claims}
      error={problems.now('claims')}
      bind:value={draft.reuse.claims}
    />
    <Ticks
      label={t.channels}
      name="channels"
      options={channels}
      error={problems.now('channels')}
      bind:value={draft.reuse.channels}
    />
    <div class="field">
      <Choice
        label={t.level}
        name="level"
        options={LEVELS.filter((level) => level <= (found.active_loa ?? level)).map((level) => [
          level,
          level,
        ])}
        value={draft.reuse.level}
        onchange={(level) => (draft.reuse.level = level)}
      />
      <FieldError error={problems.now('level')} />
    </div>
    <Field
      label={t.minutes}
      inputmode="numeric"
      bind:value={draft.reuse.minutes}
      {...problems.of('minutes')}
    />
  </div>
  <ProblemNotice problem={sending.problem} />
  <div class="row">
    <Button primary type="submit" icon={Send} price={prices.presentation_request} busy={sending.busy}>
      {t.ask}
    </Button>
  </div>
</form>
