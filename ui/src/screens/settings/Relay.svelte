<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Field from '../../components/Field.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { RelayStanding } from '../../lib/bindings';
  import { when } from '../../lib/format';
  import { LogOut, Mailbox } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import { FieldProblems, onSubmit } from '../request/problems.svelte';
  import { relay as t } from './messages';

  let { standing }: { standing: RelayStanding | null } = $props();
  const [joining, leaving, problems] = [new Action(), new Action(), new FieldProblems()];
  let [url, code] = $state(['', '']);
  let isLeaving = $state(false);
  const isMember = $derived(!!standing && standing.contact?.problem?.code !== 'relay_removed');

  const join = onSubmit(joining, (form) =>
    problems.send(
      form,
      call('join_relay', { url, code }).then(() => ([url, code] = ['', ''])),
    ),
  );
  const leave = (force: boolean) =>
    leaving.run(() => call('leave_relay', { force }).then(() => (isLeaving = false)));
</script>

<section class="card stack tight">
  <div class="row">
    <h2 class="grow">{t.title}</h2>
    {#if standing}
      <Button icon={LogOut} onclick={() => ([isLeaving, leaving.problem] = [true, undefined])}>
        {t.leave}
      </Button>
    {/if}
  </div>
  <p class="muted">{isMember ? t.joined : t.intro}</p>
  {#if standing && isMember}
    <dl class="facts">
      <dt>{t.url}</dt>
      <dd><code>{standing.url}</code></dd>
      <dt>{t.console}</dt>
      <dd>
        <code>{standing.console}</code>
        {#if standing.contact && !standing.contact.problem}
          <small class="muted">· {common.lastContact(when(standing.contact.at))}</small>
        {/if}
      </dd>
    </dl>
  {/if}
  <ProblemNotice problem={standing?.contact?.problem ?? undefined} />
  {#if !isMember}
    <form class="stack tight" onsubmit={join}>
      <div class="pair">
        <Field label={t.url} placeholder="https://" bind:value={url} {...problems.of('url')} />
        <Field label={t.code} bind:value={code} {...problems.of('code')} />
      </div>
      <ProblemNotice problem={joining.problem} />
      <div class="row">
        <Button primary type="submit" icon={Mailbox} busy={joining.busy}>{t.join}</Button>
      </div>
    </form>
  {/if}
</section>
{#if isLeaving}
  <Dialog title={t.leaveTitle} onclose={() => (isLeaving = false)}>
    <p>{t.leaveHint}</p>
    <ProblemNotice problem={leaving.problem} />
    <div class="row">
      <Button onclick={() => (isLeaving = false)}>{common.cancel}</Button>
      <Button primary icon={LogOut} busy={leaving.busy} onclick={() => leave(!!leaving.problem)}>
        {leaving.problem ? t.leaveAnyway : t.leave}
      </Button>
    </div>
  </Dialog>
{/if}
