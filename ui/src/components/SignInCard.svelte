<script lang="ts">
  import { Action } from '../lib/async.svelte';
  import { call } from '../lib/backend';
  import type { SignIn } from '../lib/bindings';
  import { when } from '../lib/format';
  import { phrases } from '../lib/i18n';
  import { LoaderCircle, LogIn, LogOut, UserRound } from '../lib/icons';
  import { common } from '../lib/messages';
  import Button from './Button.svelte';
  import Notice from './Notice.svelte';
  import ProblemNotice from './ProblemNotice.svelte';

  let { status }: { status: SignIn } = $props();
  const t = phrases({
    nobody: ['Nadie ha iniciado sesión', 'Nobody is signed in'],
    nobodyHint: [
      'Quien inicie sesión será quien apruebe. Se abre el navegador; Cotejo no ve su contraseña.',
      'Whoever signs in is who approves. The browser opens; Cotejo never sees their password.',
    ],
    signIn: ['Iniciar sesión', 'Sign in'],
    waiting: ['Esperando el inicio de sesión en el navegador…', 'Waiting for the sign-in in the browser…'],
    since: [(time: string) => `sesión iniciada el ${time}`, (time) => `signed in on ${time}`],
    signOut: ['Cerrar sesión', 'Sign out'],
    signedOutHere: [
      'La sesión se cerró en Cotejo, pero no se pudo avisar a Ciudadanía Digital: ciérrela también en el navegador.',
      'The session was closed in Cotejo, but Ciudadanía Digital could not be told: close it in the browser too.',
    ],
  });
  const action = new Action();
  let providerNotTold = $state(false);

  const signIn = () => action.run(() => call('sign_in'));
  const signOut = () => action.run(async () => (providerNotTold = !!(await call('sign_out')).problem));
</script>

<div class="card row">
  <span class="avatar" data-tone={status.person ? 'good' : 'plain'}>
    {#if status.waiting}<LoaderCircle class="spin" />{:else}<UserRound />{/if}
  </span>
  {#if status.waiting}
    <p class="grow" role="status">{t.waiting}</p>
    <Button onclick={() => action.run(() => call('cancel_sign_in'))}>{common.cancel}</Button>
  {:else if status.person}
    <p class="grow">
      <strong>{status.person.name}</strong><br />
      <small class="muted">{common.idCard(status.person.ci)} · {t.since(when(status.person.since))}</small>
    </p>
    <Button icon={LogOut} busy={action.busy} onclick={signOut}>{t.signOut}</Button>
  {:else}
    <p class="grow"><strong>{t.nobody}</strong><br /><small class="muted">{t.nobodyHint}</small></p>
    <Button primary icon={LogIn} busy={action.busy} onclick={signIn}>{t.signIn}</Button>
  {/if}
</div>
<ProblemNotice problem={action.problem ?? status.problem} />
{#if providerNotTold && !status.person}<Notice tone="warn">{t.signedOutHere}</Notice>{/if}

<style>
  .card {
    gap: 12px;
  }
  .avatar {
    display: flex;
    padding: 10px;
    color: var(--tone);
    background: var(--wash);
    border-radius: 50%;
  }
</style>
