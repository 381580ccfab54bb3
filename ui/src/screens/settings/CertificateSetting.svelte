<script lang="ts">
  import Button from '../../components/Button.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { Certificate } from '../../lib/bindings';
  import { KeyRound } from '../../lib/icons';
  import { shell } from '../../lib/shell.svelte';
  import type { SettingsForm } from './form.svelte';
  import { t } from './messages';
  import Setting from './Setting.svelte';

  let { form, which }: { form: SettingsForm; which: Certificate } = $props();
  const key = $derived(`${which}_certificate`);
  const importing = new Action();

  const choose = () =>
    importing.run(async () => {
      if (await call('import_certificate', { which })) form.type(key, '');
    });
</script>

<div class="stack tight">
  <Setting {form} {key} label={t[which]} hint={t[`${which}Hint`]} secret />
  <div class="row">
    <Button
      icon={KeyRound}
      aria-label="{t.importCertificate}: {t[which]}"
      disabled={shell.isDemo}
      busy={importing.busy}
      onclick={choose}
    >
      {t.importCertificate}
    </Button>
  </div>
  <ProblemNotice problem={importing.problem} />
</div>
