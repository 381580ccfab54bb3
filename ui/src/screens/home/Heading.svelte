<script lang="ts">
  import Button from '../../components/Button.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { Problem } from '../../lib/bindings';
  import { RefreshCw } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import { t } from './messages';

  const catchingUp = new Action();
  let problems = $state.raw<Problem[]>();

  const catchUp = () =>
    catchingUp.run(async () => {
      problems = undefined;
      // Lost deliveries have an alert of their own.
      problems = (await call('catch_up')).filter(({ code }) => !code.startsWith('deliveries_'));
    });
</script>

<div class="row">
  <h1 class="grow">{common.home}</h1>
  <span class="muted" role="status">{problems?.length === 0 ? t.caughtUp : ''}</span>
  <Button icon={RefreshCw} busy={catchingUp.busy} onclick={catchUp}>{t.catchUp}</Button>
</div>
<ProblemNotice problem={catchingUp.problem ?? problems?.[0]} />
