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
    Presentation,
    Rows3,
    Search,
    Send,
    Settings,
    ShieldCheck,
    Wallet,
  } from './lib/icons';
  import type { Look } from './lib/looks';
  import { common } from './lib/messages';
  import { shell, type Screen } from './lib/shell.svelte';
  import SearchDialog from './screens/search/SearchDialog.svelte';

  /** Each with the key that opens it, beside Ctrl or Cmd. */
  const screens: [Screen, Look['icon'], string][] = [
    ['home', House, '1'],
    ['verify', ShieldCheck, '2'],
    ['documents', FileText, '3'],
    ['request', Send, '4'],
    ['batches', Rows3, '0'],
    ['cases', Inbox, '5'],
    ['consents', Handshake, '6'],
    ['bmonkey', Wallet, '7'],
    ['audit', ClipboardCheck, '8'],
    ['settings', Settings, '9'],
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
  const modifier = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl ';
  let isSearching = $state(false);

  function shortcut(event: KeyboardEvent) {
    const [screen] = screens.find(([, , key]) => key === event.key) ?? [];
    // AltGr reports as Ctrl+Alt, and types @ and # on Spanish keyboards.
    if (!(screen || event.key.toLowerCase() === 'k') || !(event.ctrlKey || event.metaKey) || event.altKey)
      return;
    event.preventDefault();
    isSearching = !screen;
    if (screen) shell.go({ screen });
  }
</script>

<svelte:window onkeydown={shortcut} />

<aside>
  <div class="brand row"><Logo size={26} /> Cotejo</div>
  <button class="item search muted" onclick={() => (isSearching = true)}>
    <Search /><span class="grow">{common.search}</span><kbd>{modifier}K</kbd>
  </button>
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
    {#if shell.isDemo}
      <button
        class="item"
        aria-current={shell.place.screen === 'tours' && 'page'}
        onclick={() => shell.go({ screen: 'tours' })}
      >
        <Presentation />{common.tours}
      </button>
    {/if}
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

{#if isSearching}<SearchDialog onclose={() => (isSearching = false)} />{/if}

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
    min-height: 0;
    overflow-y: auto;
  }
  .item {
    font-weight: 530;
  }
  .item[aria-current='page'] {
    color: var(--accent-ink);
  }
  .search {
    padding-block: 5px;
    font-weight: 400;
    background: var(--surface);
    border: 1px solid var(--line);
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
