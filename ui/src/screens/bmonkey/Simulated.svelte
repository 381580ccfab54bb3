<script lang="ts">
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { shared } from './messages';

  /** How to play the person, since the stand-in reaches no real phone. */
  let { hint }: { hint: string } = $props();
  const opening = new Action();
</script>

<Notice tone="plain">
  {hint}
  <button class="link" onclick={() => opening.run(() => call('open_simulated_phones'))}>
    {shared.openPhones}
  </button>
</Notice>
<ProblemNotice problem={opening.problem} />
