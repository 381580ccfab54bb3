<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Choice from '../../components/Choice.svelte';
  import Logo from '../../components/Logo.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { appearance } from '../../lib/appearance.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { Problem } from '../../lib/bindings';
  import { Building, Play } from '../../lib/icons';
  import { shell } from '../../lib/shell.svelte';
  import { t as backups } from '../backups/messages';
  import Restore from '../backups/Restore.svelte';
  import { t as verify } from '../verify/messages';
  import PackOnly from '../verify/PackOnly.svelte';
  import { t } from './messages';
  import SetUp from './SetUp.svelte';
  import Unlock from './Unlock.svelte';

  /** Why the workspace that should have opened did not. */
  let { problem }: { problem?: Problem } = $props();
  let task = $state<'setUp' | 'restore' | 'pack'>();
  const back = () => (task = undefined);
  const opening = new Action();
  const open = (command: 'open_demo' | 'start') => opening.run(async () => shell.enter(await call(command)));
</script>

{#if task === 'pack'}<PackOnly onback={back} />{:else}
  <main>
    <div class="language">
      <Choice
        label={t.language}
        hideLabel
        options={[
          ['es', 'Español'],
          ['en', 'English'],
        ] as const}
        value={appearance.language}
        onchange={(language) => appearance.choose({ language })}
      />
    </div>
    <div class="sheet stack">
      <Logo size={48} />
      {#if problem}
        <h1>{t.cannotOpen}</h1>
        <ProblemNotice problem={opening.problem ?? problem} />
        <div class="row">
          <Button primary busy={opening.busy} onclick={() => open('start')}>{t.retry}</Button>
        </div>
      {:else if shell.stage?.kind === 'locked'}
        <Unlock ondemo={() => open('open_demo')} />
        <ProblemNotice problem={opening.problem} />
      {:else if task === 'setUp'}
        <SetUp onback={back} />
      {:else if task === 'restore'}
        <h1>{backups.restore}</h1>
        <Restore onback={back} />
      {:else}
        <h1>{t.welcome}</h1>
        <p class="muted">{t.pitch}</p>
        <div class="pair">
          <button class="card" disabled={opening.busy} onclick={() => open('open_demo')}>
            <Play /><strong>{t.demo}</strong><span class="muted">{t.demoHint}</span>
          </button>
          <button class="card" disabled={opening.busy} onclick={() => (task = 'setUp')}>
            <Building /><strong>{t.setUp}</strong><span class="muted">{t.setUpHint}</span>
          </button>
        </div>
        <ProblemNotice problem={opening.problem} />
      {/if}
      {#if !task}
        <div class="row others">
          {#if shell.stage?.kind === 'welcome'}<button class="link" onclick={() => (task = 'restore')}>
              {backups.restore}
            </button>{/if}
          <button class="link" onclick={() => (task = 'pack')}>{verify.withPack}</button>
        </div>
      {/if}
    </div>
  </main>
{/if}

<style>
  .others {
    gap: 24px;
  }
  main {
    display: flex;
    min-height: 100%;
    padding: 32px;
  }
  .language {
    position: absolute;
    top: 16px;
    right: 16px;
  }
  .sheet {
    width: 560px;
    margin: auto;
  }
  .sheet :global(h1) {
    font-size: 24px;
  }
  .card {
    display: flex;
    flex-direction: column;
    align-items: flex-start;
    gap: 6px;
    padding: 18px;
  }
  .card:hover {
    border-color: var(--accent);
  }
  .card :global(svg) {
    width: 20px;
    height: 20px;
    color: var(--accent-ink);
  }
  @media print {
    main {
      color: #000;
      background: #fff;
    }
    .language,
    main :global(button) {
      display: none;
    }
  }
</style>
