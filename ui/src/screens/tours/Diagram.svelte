<script lang="ts">
  import { onMount } from 'svelte';
  import type { Attachment } from 'svelte/attachments';
  import Dialog from '../../components/Dialog.svelte';
  import { call } from '../../lib/backend';
  import type { Exchange, Party, Provider, WireMessage } from '../../lib/bindings';
  import { providerNames } from '../../lib/looks';
  import { t } from './messages';

  const LOOK_EVERY_MS = 200;
  const LANES: Party[] = ['console', 'provider', 'person'];

  /** Exchanges with a number above `earlier` are lit. */
  let { provider, earlier }: { provider: Provider; earlier: number } = $props();
  let exchanges = $state.raw<Exchange[]>([]);
  let openNumber = $state<number>();
  const opened = $derived(exchanges.find(({ number }) => number === openNumber));
  const names = $derived({ console: 'Cotejo', provider: providerNames[provider], person: t.person });
  const outcome = ({ status }: Exchange) => (status === null ? '…' : status || t.unanswered);
  /** Without its query and its identifiers, which would fill the arrow. */
  const brief = (path: string) =>
    path
      .replace(/\?.*/, '')
      .replace(/\/(?=[\w-]*\d)[\w-]{20,}/g, '/…')
      .split('/')
      .slice(-2)
      .join('/')
      .replace(/^\/?/, '/');
  const reveal: Attachment = (arrow) => arrow.scrollIntoView({ block: 'nearest' });

  onMount(() => {
    const look = async () =>
      (exchanges = (await call('tour_exchanges')).filter((one) => one.provider === provider));
    const timer = setInterval(() => look().catch(() => {}), LOOK_EVERY_MS);
    return () => clearInterval(timer);
  });
</script>

{#snippet message(title: string, start: string, { headers, body }: WireMessage)}
  <section class="stack tight">
    <h3>{title}</h3>
    <pre>{[start, ...headers.map((header) => header.join(': ')), '', body].join('\n').trim()}</pre>
  </section>
{/snippet}

<div class="lanes">
  {#each LANES as lane (lane)}<strong>{names[lane]}</strong>{/each}
</div>
<div class="scroller">
  <div class="arrows" class:empty={!exchanges.length}>
    {#each exchanges as exchange (exchange.number)}
      {@const [from, to] = [LANES.indexOf(exchange.from), LANES.indexOf(exchange.to)]}
      {@const hasFailed = exchange.status === 0 || (exchange.status ?? 0) >= 400}
      <button
        class={['arrow', { leftward: to < from, lit: exchange.number > earlier }]}
        data-tone={hasFailed ? 'bad' : exchange.number > earlier ? 'info' : 'plain'}
        style:margin-left="{Math.min(from, to) * 44 + 6}%"
        style:width="{Math.abs(from - to) * 44}%"
        title="{names[exchange.from]} → {names[exchange.to]}: {exchange.method} {exchange.path}"
        onclick={() => (openNumber = exchange.number)}
        {@attach reveal}
      >
        <span class="clip">{brief(exchange.path)}</span>
        <small>{exchange.method} · {outcome(exchange)}</small>
      </button>
    {:else}
      <p class="muted">{t.noExchanges}</p>
    {/each}
  </div>
</div>

{#if opened}
  <Dialog
    title="{names[opened.from]} → {names[opened.to]}"
    width="wide"
    onclose={() => (openNumber = undefined)}
  >
    <p class="muted">{t.masked}</p>
    <div class="pair">
      {@render message(t.request, `${opened.method} ${opened.path}`, opened.request)}
      {@render message(
        t.reply,
        opened.status ? `HTTP ${opened.status}` : String(outcome(opened)),
        opened.reply,
      )}
    </div>
  </Dialog>
{/if}

<style>
  .lanes {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    padding: 8px 14px 6px;
    text-align: center;
  }
  .lanes :first-child {
    text-align: start;
  }
  .lanes :last-child {
    text-align: end;
  }
  .scroller {
    flex: 1;
    padding-inline: 14px;
    overflow-y: auto;
  }
  .arrows {
    --lifeline: linear-gradient(var(--line-strong) 0 0);
    min-height: 100%;
    padding-bottom: 8px;
    background:
      var(--lifeline) 6% 0 / 1px 100% no-repeat,
      var(--lifeline) 50% 0 / 1px 100% no-repeat,
      var(--lifeline) 94% 0 / 1px 100% no-repeat;
  }
  .empty {
    display: grid;
    place-content: center;
  }
  .empty p {
    padding: 12px;
    text-align: center;
    background: var(--surface);
  }
  .arrow {
    position: relative;
    display: grid;
    padding: 4px 10px 2px;
    font: 11px/19px var(--mono);
    color: var(--tone);
    text-align: center;
  }
  .arrow:is(.lit, :hover) {
    background: var(--wash);
  }
  .arrow small {
    font-size: 10px;
    line-height: 16px;
  }
  .arrow::before,
  .arrow::after {
    position: absolute;
    content: '';
  }
  .arrow::before {
    inset: 22px 0 auto;
    height: 1.5px;
    background: currentColor;
  }
  .arrow::after {
    top: 18px;
    right: 0;
    border-block: 5px solid transparent;
    border-left: 8px solid;
  }
  .leftward::after {
    right: auto;
    left: 0;
    transform: scaleX(-1);
  }
  pre {
    padding: 10px;
    background: var(--sunken);
    border-radius: var(--radius);
  }
</style>
