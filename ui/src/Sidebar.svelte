<script lang="ts">
  import Logo from './components/Logo.svelte';
  import ProblemNotice from './components/ProblemNotice.svelte';
  import { Action, live } from './lib/async.svelte';
  import { call } from './lib/backend';
  import { phrases } from './lib/i18n';
  import {
    ClipboardCheck,
    FileText,
    FlaskConical,
    Handshake,
    House,
    Inbox,
    Send,
    Settings,
    ShieldCheck,
    Wallet,
  } from './lib/icons';
  import type { Look } from './lib/looks';
  import { common } from './lib/messages';
  import { shell, type Screen } from './lib/shell.svelte';

  const screens: [Screen, Look['icon']][] = [
    ['home', House],
    ['verify', ShieldCheck],
    ['documents', FileText],
    ['request', Send],
    ['cases', Inbox],
    ['consents', Handshake],
    ['bmonkey', Wallet],
    ['audit', ClipboardCheck],
    ['settings', Settings],
  ];
  const t = phrases({
    navigation: ['Secciones', 'Sections'],
    toReview: ['Por revisar', 'To review'],
    demo: ['Demostración', 'Demo'],
    demoHint: ['Proveedores simulados y personas ficticias.', 'Simulated providers and fictitious people.'],
    leave: ['Ir a mi organización', 'Go to my organisation'],
  });
  const counts = live(() => call('count_cases'));
  const leaving = new Action();

  function shortcut(event: KeyboardEvent) {
    const [screen] = screens[Number(event.key) - 1] ?? [];
    // AltGr reports as Ctrl+Alt, and types @ and # on Spanish keyboards.
    if (!screen || !(event.ctrlKey || event.metaKey) || event.altKey) return;
    event.preventDefault();
    shell.go({ screen });
  }
</script>

<svelte:window onkeydown={shortcut} />

<aside>
  <div class="brand row"><Logo size={26} /> Cotejo</div>
  <nav aria-label={t.navigation}>
    {#each screens as [screen, Icon] (screen)}
      <button
        class="item"
        aria-current={shell.place.screen === screen && 'page'}
        onclick={() => shell.go({ screen })}
      >
        <Icon /><span class="grow">{common[screen]}</span>
        {#if screen === 'cases' && counts.value?.review}<small class="count" title={t.toReview}>
            {counts.value.review}
          </small>{/if}
      </button>
    {/each}
  </nav>
  <ProblemNotice problem={leaving.problem} />
  {#if shell.isDemo}
    <div class="demo" data-tone="warn">
      <strong class="row toned"><FlaskConical />{t.demo}</strong>
      <small>{t.demoHint}</small>
      <button
        class="link"
        onclick={() => leaving.run(async () => shell.enter(await call('open_organisation')))}
      >
        {t.leave}
      </button>
    </div>
  {/if}
</aside>

<style>
  aside {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: 8px;
    width: 192px;
    padding: 0 10px 10px;
    border-right: 1px solid var(--line);
  }
  .brand {
    height: 60px;
    padding: 0 6px;
    font-size: 16px;
    font-weight: 680;
  }
  nav {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: 2px;
  }
  .item {
    font-weight: 530;
  }
  .item[aria-current='page'] {
    color: var(--accent-ink);
  }
  .count {
    padding: 0 7px;
    color: #fff;
    background: var(--accent);
    border-radius: 999px;
  }
  .demo {
    display: grid;
    gap: 4px;
    padding: 10px 12px;
    background: var(--wash);
    border-radius: var(--radius);
  }
</style>
