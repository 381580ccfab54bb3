<script lang="ts">
  import Technical from '../../components/Technical.svelte';
  import type { CaseEvent } from '../../lib/bindings';
  import { when } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import { t } from './messages';

  let { events }: { events: CaseEvent[] } = $props();
</script>

<section class="stack tight">
  <h3>{t.timeline}</h3>
  <ol>
    {#each events as event, index (index)}
      <li>
        <p class="row top">
          <span class="grow">
            {say(event.summary)}{#if event.officer}<small class="muted">{` · ${event.officer}`}</small>{/if}
          </span><small class="muted">
            {when(event.at, { seconds: true })}
          </small>
        </p>
        {#if event.problem}<small class="muted">{say(event.problem.message)}</small>{/if}
        {#if event.note && event.officer}
          <p class="written note">{event.note}</p>
        {:else if event.note}
          <small class="muted">{t.providerSaid} {event.note}</small>
        {/if}
      </li>
    {/each}
  </ol>
  <Technical data={events.map(({ at, kind, detail }) => ({ at, kind, detail }))} />
</section>

<style>
  li {
    position: relative;
    padding: 0 0 10px 20px;
  }
  li::before {
    content: '';
    position: absolute;
    top: 6px;
    left: 1px;
    width: 9px;
    height: 9px;
    background: var(--line-strong);
    border-radius: 50%;
  }
  li:not(:last-child)::after {
    content: '';
    position: absolute;
    top: 17px;
    bottom: -4px;
    left: 5px;
    width: 1px;
    background: var(--line);
  }
  li:last-child {
    padding-bottom: 0;
  }
  li:last-child::before {
    background: var(--accent);
  }
  .note {
    width: fit-content;
    margin-top: 2px;
    padding: 4px 10px;
    background: var(--sunken);
    border-radius: var(--radius);
  }
  .row > small {
    flex: none;
    line-height: 20px;
  }
</style>
