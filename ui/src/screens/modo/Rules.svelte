<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { RuleFinding } from '../../lib/bindings';
  import { when } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import { Check, CircleDashed, CircleMinus, UserRound, X } from '../../lib/icons';
  import type { Look } from '../../lib/looks';
  import { t, verdicts } from './messages';

  const looks: Record<keyof typeof verdicts, Look> = {
    pass: { tone: 'good', icon: Check },
    fail: { tone: 'bad', icon: X },
    manual: { tone: 'warn', icon: CircleDashed },
    skipped: { tone: 'plain', icon: CircleMinus },
    holds: { tone: 'good', icon: UserRound },
    denied: { tone: 'bad', icon: UserRound },
  };

  let { rules, action }: { rules: RuleFinding[]; action?: Snippet<[RuleFinding]> } = $props();
</script>

<ul>
  {#each rules as finding (finding.id)}
    {@const { answer } = finding}
    {@const outcome = answer ? (answer.holds ? 'holds' : 'denied') : finding.result}
    {@const look = looks[outcome]}
    <li class="row top" data-tone={look.tone}>
      <look.icon class="toned" />
      <div class="grow">
        <strong>{say(finding.title)}</strong>
        <dl class="facts">
          <dt>{t.expected}</dt>
          <dd>{say(finding.expected)}</dd>
          <dt>{t.seen}</dt>
          <dd>
            {#if answer}
              {answer.note} <span class="muted">({answer.officer}, {when(answer.at)})</span>
            {:else}{say(finding.detail)}{/if}
          </dd>
          {#if look.tone === 'bad'}
            <dt>{t.fix}</dt>
            <dd>{say(finding.fix)}</dd>
          {/if}
        </dl>
      </div>
      <div class="verdict"><small class="toned">{verdicts[outcome]}</small>{@render action?.(finding)}</div>
    </li>
  {/each}
</ul>

<style>
  ul {
    background: var(--surface);
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  li {
    gap: 10px;
    padding: 8px 12px;
  }
  li:not(:first-child) {
    border-top: 1px solid var(--line);
  }
  li > :global(svg) {
    margin-top: 2px;
  }
  .facts {
    grid-template-columns: 68px minmax(0, 1fr);
    gap: 0 8px;
    font-size: 12.5px;
  }
  .verdict {
    display: grid;
    flex: none;
    gap: 4px;
    justify-items: end;
    font-weight: 560;
  }
</style>
