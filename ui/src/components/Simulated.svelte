<script lang="ts">
  import { Action } from '../lib/async.svelte';
  import { call } from '../lib/backend';
  import { phrases } from '../lib/i18n';
  import Notice from './Notice.svelte';
  import ProblemNotice from './ProblemNotice.svelte';

  /** How to play the other side, since a stand-in reaches no real phone or bank. */
  let { provider, hint }: { provider: 'bmonkey' | 'modo'; hint: string } = $props();
  const open = phrases({
    bmonkey: ['Abrir los teléfonos simulados', 'Open the simulated phones'],
    modo: ['Abrir el banco simulado', 'Open the simulated bank'],
  });
  const opening = new Action();
</script>

<Notice tone="plain">
  {hint}
  <button type="button" class="link" onclick={() => opening.run(() => call('open_simulation', { provider }))}>
    {open[provider]}
  </button>
</Notice>
<ProblemNotice problem={opening.problem} />
