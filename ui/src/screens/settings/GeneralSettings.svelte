<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Choice from '../../components/Choice.svelte';
  import Field from '../../components/Field.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Value from '../../components/Value.svelte';
  import { appearance } from '../../lib/appearance.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { Language, Preferences, Theme } from '../../lib/bindings';
  import { Play } from '../../lib/icons';
  import { shell } from '../../lib/shell.svelte';
  import PublicKey from '../evidence/PublicKey.svelte';
  import Diagnostics from './Diagnostics.svelte';
  import { SettingsForm } from './form.svelte';
  import { t } from './messages';

  const form = new SettingsForm('general');
  const action = new Action();
  const languages: [Language | null, string][] = $derived([
    [null, t.system],
    ['es', 'Español'],
    ['en', 'English'],
  ]);
  const themes: [Theme | null, string][] = $derived([
    [null, t.system],
    ['light', t.light],
    ['dark', t.dark],
  ]);

  function choose(choice: Partial<Preferences>) {
    const saving = appearance.choose(choice);
    void action.run(() => saving);
  }
</script>

<section class="card pair">
  <Choice
    label={t.language}
    options={languages}
    value={appearance.preferences.language}
    onchange={(language) => choose({ language })}
  />
  <Choice
    label={t.theme}
    options={themes}
    value={appearance.preferences.theme}
    onchange={(theme) => choose({ theme })}
  />
  <Field
    label={t.officer}
    hint={form.justSaved && !form.isDirty ? t.saved : t.officerHint}
    error={form.error('officer')}
    maxlength={120}
    onchange={() => form.save()}
    bind:value={() => form.value('officer'), (typed) => form.type('officer', typed ?? '')}
  />
</section>
<section class="card stack tight">
  <h2>{t.workspace}</h2>
  <dl class="facts">
    <dt>{t.folder}</dt>
    <dd>
      {#if shell.stage?.kind === 'open'}<Value text={shell.stage.home} />{/if}
    </dd>
    <dt>{t.version}</dt>
    <dd>Cotejo {appearance.version}</dd>
  </dl>
  {#if !shell.isDemo}
    <p class="muted">{t.backupHint}</p>
    <div class="row">
      <Button icon={Play} onclick={() => action.run(async () => shell.enter(await call('open_demo')))}>
        {t.openDemo}
      </Button>
    </div>
  {/if}
</section>
<PublicKey />
<Diagnostics />
<ProblemNotice problem={action.problem} />
