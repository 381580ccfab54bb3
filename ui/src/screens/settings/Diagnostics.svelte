<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { phrases } from '../../lib/i18n';
  import { Download } from '../../lib/icons';
  import { common } from '../../lib/messages';

  const t = phrases({
    title: ['Ayuda para soporte', 'Help for support'],
    hint: [
      'Un archivo con la versión, los ajustes que están puestos y los códigos de los últimos errores. No lleva datos personales, direcciones ni secretos.',
      'A file with the version, which settings are set, and the codes of the latest errors. It has no personal data, addresses or secrets.',
    ],
    save: ['Guardar diagnóstico', 'Save diagnostics'],
  });
  const saving = new Action();
  let savedTo = $state<string | null>(null);
</script>

<section class="card stack tight">
  <h2>{t.title}</h2>
  <p class="muted">{t.hint}</p>
  <div class="row">
    <Button
      icon={Download}
      busy={saving.busy}
      onclick={() => saving.run(async () => (savedTo = await call('save_diagnostics')))}
    >
      {t.save}
    </Button>
  </div>
  <ProblemNotice problem={saving.problem} />
  {#if savedTo}<Notice tone="good">{common.savedTo(savedTo)}</Notice>{/if}
</section>
