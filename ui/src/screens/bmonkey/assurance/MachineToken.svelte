<script lang="ts">
  import Button from '../../../components/Button.svelte';
  import Copy from '../../../components/Copy.svelte';
  import Field from '../../../components/Field.svelte';
  import ProblemNotice from '../../../components/ProblemNotice.svelte';
  import { Action } from '../../../lib/async.svelte';
  import { call } from '../../../lib/backend';
  import type { MachineToken } from '../../../lib/bindings';
  import { KeyRound } from '../../../lib/icons';
  import { FieldProblems, onSubmit } from '../../request/problems.svelte';
  import Attested from './Attested.svelte';
  import { t } from './messages';

  let { price }: { price: number } = $props();
  let scope = $state('');
  let token = $state.raw<MachineToken>();
  const [issuing, problems] = [new Action(), new FieldProblems()];
  const issue = onSubmit(
    issuing,
    async (form) => (token = await problems.send(form, call('machine_token', { scope }))),
  );
</script>

<form class="stack" onsubmit={issue}>
  <div>
    <h2>{t.machine}</h2>
    <p class="muted">{t.machineHint}</p>
  </div>
  <Field label={t.scope} bind:value={scope} {...problems.of('scope')} />
  <ProblemNotice problem={issuing.problem} />
  <div class="row">
    <Button primary={!token} type="submit" icon={KeyRound} {price} busy={issuing.busy}>{t.issue}</Button>
  </div>
</form>
{#if token}
  <Attested attested={token.attested} />
  <div class="row">
    <code class="clip grow muted">{token.access_token}</code><Copy
      text={token.access_token}
      label={t.copyToken}
    />
  </div>
{/if}
