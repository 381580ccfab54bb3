<script lang="ts">
  import Button from '../../components/Button.svelte';
  import type { Case, Decision } from '../../lib/bindings';
  import { letterKeys } from '../../lib/keyboard';
  import { decisionLooks } from '../../lib/looks';
  import DecisionDialog from './DecisionDialog.svelte';
  import { t, verbs } from './messages';

  const KEYS: [Decision, string][] = [
    ['redo', 'P'],
    ['rejected', 'R'],
    ['approved', 'A'],
  ];

  let { shown }: { shown: Case } = $props();
  let deciding = $state<Decision>();
  let bar = $state<HTMLElement>();
  const hasAnswer = $derived(['completed', 'rejected', 'revoked'].includes(shown.status));
  const openHits = $derived(shown.review?.hits.filter((hit) => !hit.ruled).length ?? 0);
  const isPossible = (decision: Decision) =>
    hasAnswer && (decision !== 'approved' || shown.status === 'completed');

  function showOpenHit() {
    const hit = bar?.closest('article')?.querySelector('.hit.open');
    hit?.scrollIntoView({ block: 'center' });
    hit?.querySelector('input')?.focus();
  }

  function begin(decision: Decision) {
    if (openHits) showOpenHit();
    else if (isPossible(decision)) deciding = decision;
  }

  const keys = letterKeys(
    Object.fromEntries(KEYS.map(([decision, key]) => [key.toLowerCase(), () => begin(decision)])),
  );
</script>

<svelte:window onkeydown={keys} />

{#if hasAnswer}
  <footer class="row bar" bind:this={bar}>
    <span class="grow">
      {#if openHits}
        <button class="link" onclick={showOpenHit}>{t.openHits(openHits)}</button>
      {:else if shown.is_decided}
        <span class="muted">{t.changeDecision}</span>
      {/if}
    </span>
    {#each KEYS.filter(([decision]) => isPossible(decision)) as [decision, key] (decision)}
      <Button
        icon={decisionLooks[decision].icon}
        disabled={openHits > 0}
        aria-keyshortcuts={key}
        onclick={() => begin(decision)}
      >
        {verbs[decision]}{#if !openHits}<kbd aria-hidden="true">{key}</kbd>{/if}
      </Button>
    {/each}
  </footer>
{:else}
  <footer class="row quiet">
    {#if !shown.is_decided && !shown.replaced_by}
      <span class="muted">{t.noLongerNeeded}</span>
      <button class="link" onclick={() => (deciding = 'rejected')}>{t.close}</button>
    {/if}
  </footer>
{/if}

{#if deciding}<DecisionDialog {shown} decision={deciding} onclose={() => (deciding = undefined)} />{/if}

<style>
  .bar {
    position: sticky;
    bottom: var(--bar-offset, 0);
    margin: auto calc(-1 * var(--gutter)) 0;
    padding: 10px var(--gutter);
    background: var(--surface);
    border-top: 1px solid var(--line);
  }
  .quiet {
    padding-bottom: 16px;
  }
</style>
