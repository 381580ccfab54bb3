<script lang="ts">
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Value from '../../components/Value.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { t } from './messages';

  const key = live(() => call('public_key'));
</script>

<section class="card stack tight">
  <h2>{t.key}</h2>
  {#if key.value}<Value text={key.value} />{/if}
  <p class="muted">{t.keyHint}</p>
  <ProblemNotice problem={key.problem} />
</section>
