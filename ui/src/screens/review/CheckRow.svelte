<script lang="ts">
  import type { Check, CheckOutcome } from '../../lib/bindings';
  import { decimal } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import { Check as Tick, CircleDashed, CircleMinus, Flag } from '../../lib/icons';
  import type { Look } from '../../lib/looks';
  import { outcomes, t } from './messages';

  const looks: Record<CheckOutcome, Look> = {
    flagged: { tone: 'bad', icon: Flag },
    clear: { tone: 'good', icon: Tick },
    no_verdict: { tone: 'plain', icon: CircleMinus },
    not_checked: { tone: 'warn', icon: CircleDashed },
  };

  let { check }: { check: Check } = $props();
  const look = $derived(looks[check.outcome]);
</script>

<li class="row top" data-tone={look.tone}>
  <look.icon class="toned" />
  <p class="grow">
    <strong>{say(check.title)}</strong><br />
    <span class={{ muted: check.outcome !== 'flagged' }}>{say(check.explanation)}</span>
  </p>
  <div class="verdict">
    <small class="toned">{outcomes[check.outcome]}</small>
    {#if check.score}
      <svg
        width="96"
        height="14"
        role="img"
        aria-label="{decimal(check.score.value)}, {t.minimum} {decimal(check.score.minimum)}"
      >
        <rect class="track" y="4" width="96" height="6" rx="3" />
        <rect class="value" y="4" width={check.score.value * 96} height="6" rx="3" />
        <rect class="minimum" x={check.score.minimum * 94} width="2" height="14" />
      </svg>
    {/if}
  </div>
</li>

<style>
  li {
    gap: 10px;
    padding: 7px 12px;
  }
  li:not(:first-child) {
    border-top: 1px solid color-mix(in srgb, var(--ink) 10%, transparent);
  }
  li > :global(svg) {
    margin-top: 2px;
  }
  span {
    font-size: 12.5px;
  }
  .verdict {
    display: grid;
    flex: none;
    gap: 4px;
    justify-items: end;
    font-weight: 560;
  }
  .track {
    fill: var(--line-strong);
    opacity: 0.6;
  }
  .value {
    fill: var(--tone);
  }
  .minimum {
    fill: var(--ink);
  }
</style>
