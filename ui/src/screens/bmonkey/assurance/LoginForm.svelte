<script lang="ts">
  import Button from '../../../components/Button.svelte';
  import Choice from '../../../components/Choice.svelte';
  import Field from '../../../components/Field.svelte';
  import ProblemNotice from '../../../components/ProblemNotice.svelte';
  import { Action, live } from '../../../lib/async.svelte';
  import { call } from '../../../lib/backend';
  import { LogIn } from '../../../lib/icons';
  import { FieldProblems, onSubmit } from '../../request/problems.svelte';
  import { LEVELS } from '../messages';
  import { levels, t } from './messages';

  let { onstarted }: { onstarted: (number: number) => void } = $props();
  const login = $state({ reference: '', username: '', password: '', level: 'LoA2' });
  const price = live(() => call('login_price', { reference: login.reference }));
  const [starting, problems] = [new Action(), new FieldProblems()];

  const start = onSubmit(starting, async (form) => {
    const started = await problems.send(form, call('start_login', { login }));
    if (started) onstarted(started.number);
  });
</script>

<form class="stack" onsubmit={start}>
  <div>
    <h2>{t.newSignIn}</h2>
    <p class="muted">{t.hint}</p>
  </div>
  <div class="pair">
    <Field label={t.reference} bind:value={login.reference} {...problems.of('reference')} />
    <Choice
      label={t.required}
      hint={levels[login.level]}
      options={LEVELS.map((level) => [level, level])}
      value={login.level}
      onchange={(level) => (login.level = level)}
    />
    <Field label={t.username} bind:value={login.username} {...problems.of('username')} />
    <Field label={t.password} type="password" bind:value={login.password} {...problems.of('password')} />
  </div>
  <ProblemNotice problem={starting.problem} />
  <div class="row">
    <Button primary type="submit" icon={LogIn} price={price.value} busy={starting.busy}>{t.signIn}</Button>
    <small class="muted">{t.oncePerMonth}</small>
  </div>
</form>
