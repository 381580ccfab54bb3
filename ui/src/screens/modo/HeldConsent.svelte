<script lang="ts">
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { say } from '../../lib/i18n';
  import { shell } from '../../lib/shell.svelte';
  import ModoCase from './ModoCase.svelte';

  /** A case's consent, away from the rest of the case. */
  let { id }: { id: string } = $props();
  const loaded = live(() => call('show_case', { id }));
</script>

<ProblemNotice problem={loaded.problem} />
{#if loaded.value?.modo}
  {#if loaded.value.problem}<Notice tone="warn">{say(loaded.value.problem.message)}</Notice>{/if}
  <ModoCase
    shown={loaded.value}
    standing={loaded.value.modo}
    onopen={(id) => shell.go({ screen: 'cases', id })}
  />
{/if}
