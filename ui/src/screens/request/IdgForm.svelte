<script lang="ts">
  import Choice from '../../components/Choice.svelte';
  import Field from '../../components/Field.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { Action, live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { IdgDraft } from '../../lib/bindings';
  import { getDesk } from '../../lib/desk';
  import { say } from '../../lib/i18n';
  import { common } from '../../lib/messages';
  import { shell } from '../../lib/shell.svelte';
  import CreateLink from './CreateLink.svelte';
  import { idg as t, modules, t as shared } from './messages';
  import NotSetUp from './NotSetUp.svelte';
  import Purpose from './Purpose.svelte';
  import PicturePicker from './PicturePicker.svelte';
  import { FieldProblems, onSubmit } from './problems.svelte';
  import { MODULES } from './request.svelte';

  const NAMES = ['first_name', 'second_name', 'first_last_name', 'second_last_name'] as const;

  const { request } = getDesk();
  const draft = request.idg;
  const readiness = live(() => call('idg_readiness'));
  const chosen = $derived({ ...draft, modules: readiness.value?.chooses_modules ? draft.modules : null });
  const reviewed = live(() => call('review_idg_draft', { draft: chosen }));
  const needs = $derived(reviewed.value);
  const problems = new FieldProblems(() => reviewed.value?.problems);
  const sending = new Action();
  const slots = $derived((['doc', 'selfie'] as const).filter((slot) => needs?.[`needs_${slot}`]));

  $effect(() => {
    const free = slots.find((slot) => !draft[slot]) ?? slots[0];
    request.takeFiles = free && (([path]) => (draft[free] = path ?? null));
    return () => (request.takeFiles = undefined);
  });

  function toggle(module: string, isOn: boolean) {
    draft.modules = MODULES.filter((other) => (other === module ? isOn : draft.modules?.includes(other)));
  }

  /** Without what was filled in for a module that has since been unticked. */
  function asked(): IdgDraft {
    const blank = needs?.needs_names ? [] : NAMES.map((name) => [name, '']);
    return {
      ...chosen,
      ...Object.fromEntries(blank),
      doc: needs?.needs_doc ? draft.doc : null,
      selfie: needs?.needs_selfie ? draft.selfie : null,
      dual_mode: chosen.modules?.includes('document') === false ? null : draft.dual_mode,
    };
  }

  const send = onSubmit(sending, async (form) => {
    const opened = await problems.send(form, call('create_idg_link', { draft: asked() }));
    if (opened) request.finish('idg', opened.id);
  });
</script>

<ProblemNotice problem={readiness.problem ?? reviewed.problem} />
{#if readiness.value?.missing}
  <NotSetUp provider="idg" />
{:else if readiness.value}
  {@const { origin, warning, chooses_modules } = readiness.value}
  <Purpose provider="idg" {origin} />
  {#if warning}
    <Notice tone="warn">
      {say(warning)}
      {#snippet action()}
        <button class="link" onclick={() => shell.go({ screen: 'settings', section: 'callbacks' })}>
          {common.openSettings}
        </button>
      {/snippet}
    </Notice>
  {/if}
  <form class="stack" onsubmit={send}>
    <Field
      label={shared.sharedReference}
      hint={shared.sharedReferenceHint('IDG')}
      bind:value={draft.reference}
      {...problems.of('reference')}
    />
    <fieldset class="stack tight" disabled={!chooses_modules}>
      <legend><h2>{t.modules}</h2></legend>
      <div class="card pair">
        {#each MODULES as module (module)}
          <label class="check">
            <input
              type="checkbox"
              name="modules"
              checked={!chooses_modules || draft.modules?.includes(module)}
              onchange={(event) => toggle(module, event.currentTarget.checked)}
            />
            <span>{modules[module]}<small>{modules[`${module}Hint`]}</small></span>
          </label>
        {/each}
      </div>
      {#if !chooses_modules}<small class="muted">{t.versionOne}</small>{/if}
      {#if problems.now('modules')}<small class="toned" data-tone="bad" role="alert">
          {problems.now('modules')}
        </small>{/if}
    </fieldset>
    {#if needs?.needs_names}
      <section class="stack tight">
        <h2>{t.names}</h2>
        <div class="pair">
          {#each NAMES as name (name)}<Field
              label={t[name]}
              bind:value={draft[name]}
              {...problems.of(name)}
            />{/each}
        </div>
      </section>
    {/if}
    {#if slots.length}
      <section class="stack tight">
        <h2>{t.pictures}</h2>
        <div class="pair">
          {#each slots as slot (slot)}
            <PicturePicker
              label={t[slot]}
              name={slot}
              error={draft[slot] ? problems.now(slot) : problems.of(slot).error}
              bind:path={draft[slot]}
            />
          {/each}
        </div>
      </section>
    {/if}
    {#if chosen.modules?.includes('document') !== false}
      <Choice
        label={t.dualMode}
        hint={t.dualModeHint}
        options={[
          [null, t.asInPortal],
          [true, t.on],
          [false, t.off],
        ]}
        value={draft.dual_mode}
        onchange={(value) => (draft.dual_mode = value)}
      />
    {/if}
    <CreateLink {sending} />
  </form>
{/if}

<style>
  legend {
    margin-bottom: 8px;
    padding: 0;
  }
</style>
