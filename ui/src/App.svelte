<script lang="ts">
  import { onMount } from 'svelte';
  import { appearance } from './lib/appearance.svelte';
  import { Action } from './lib/async.svelte';
  import { call } from './lib/backend';
  import { LoaderCircle } from './lib/icons';
  import { common } from './lib/messages';
  import { shell } from './lib/shell.svelte';
  import Entry from './screens/entry/Entry.svelte';
  import Workspace from './Workspace.svelte';

  const starting = new Action();
  onMount(() => starting.run(async () => shell.enter(await call('start'))));

  $effect(() => {
    document.documentElement.lang = appearance.language;
    document.documentElement.dataset.theme = appearance.theme;
  });

  /** Away from text, the web view's menu offers only to reload, which would lose what was typed. */
  function limitMenu(event: MouseEvent) {
    const isInBox = event.target instanceof Element && event.target.matches('input, textarea');
    if (!isInBox && getSelection()?.isCollapsed) event.preventDefault();
  }
</script>

<svelte:window oncontextmenu={limitMenu} />

{#if shell.stage?.kind === 'open'}
  {#key shell.stage}<Workspace />{/key}
{:else if shell.stage || starting.problem}
  <Entry problem={shell.stage ? undefined : starting.problem} />
{:else}
  <p class="row muted" role="status"><LoaderCircle class="spin" />{common.loading}</p>
{/if}

<style>
  p {
    justify-content: center;
    height: 100%;
  }
</style>
