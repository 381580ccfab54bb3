<script lang="ts">
  import { untrack } from 'svelte';
  import Badge from '../../components/Badge.svelte';
  import Button from '../../components/Button.svelte';
  import Choice from '../../components/Choice.svelte';
  import Empty from '../../components/Empty.svelte';
  import OriginBadge from '../../components/OriginBadge.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import SearchBox from '../../components/SearchBox.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { CaseSummary, ConsentState } from '../../lib/bindings';
  import { phrases } from '../../lib/i18n';
  import { Handshake, Inbox, ListChecks, Search } from '../../lib/icons';
  import { arrowKeys } from '../../lib/keyboard';
  import { consentLooks, consentWords, providerNames } from '../../lib/looks';
  import { common } from '../../lib/messages';
  import { shell } from '../../lib/shell.svelte';
  import { t as cases } from '../cases/messages';
  import HeldConsent from '../modo/HeldConsent.svelte';
  import { check } from '../modo/messages';
  import ConsentCard from '../review/ConsentCard.svelte';

  const PAGE = 100;
  const t = phrases({
    all: ['Todos', 'All'],
    none: ['Aún no hay consentimientos', 'No consents yet'],
    noneHint: [
      'Aquí aparecerá lo que cada persona autorice por Soyio, Bmonkey o MODO, y hasta cuándo.',
      'What each person allows through Soyio, Bmonkey or MODO will show here, with its expiry date.',
    ],
    noMatch: ['Ningún consentimiento coincide', 'No consent matches'],
    openCase: ['Abrir el caso', 'Open the case'],
  });

  let opening: { id?: string } = $props();
  let wanted = $state<ConsentState | null>(null);
  let [text, limit] = $state(['', PAGE]);
  let selected = $state(untrack(() => opening.id));
  const listing = live(() => call('list_consents', { query: { state: wanted, text, limit } }));
  const all = $derived(listing.value ?? []);
  const shown = $derived(all.find((held) => held.case.id === selected) ?? all[0]);
  const isNarrowed = $derived(!!wanted || text !== '');
  const about = (summary: CaseSummary) =>
    `#${summary.number} · ${providerNames[summary.provider]} · ${summary.reference}`;
</script>

<div class="screen">
  <header class="row">
    <h1 class="grow">{common.consents}</h1>
    {#if all.length || isNarrowed}
      <Choice
        label={cases.status}
        hideLabel
        options={[[null, t.all], ...(Object.entries(consentWords) as [ConsentState, string][])]}
        value={wanted}
        onchange={(chosen) => (wanted = chosen)}
      />
      <div class="search"><SearchBox label={cases.search} bind:value={text} /></div>
    {/if}
    <Button icon={ListChecks} onclick={() => shell.go({ screen: 'consents', isChecking: true })}>
      {check.title}
    </Button>
  </header>
  <ProblemNotice problem={listing.problem} />
  <div class="panes">
    {#if shown}
      <div class="pane list">
        <div {@attach arrowKeys}>
          {#each all as { case: summary, state } (summary.id)}
            <button
              class="item"
              aria-current={summary.id === shown.case.id}
              onclick={() => (selected = summary.id)}
            >
              <span class="lines">
                <span class="row">
                  <strong class="clip grow">{summary.person_name ?? summary.reference}</strong>
                  <Badge look={consentLooks[state]} label={consentWords[state]} />
                </span>
                <span class="row">
                  <small class="muted clip grow">{about(summary)}</small><OriginBadge
                    origin={summary.origin}
                    compact
                  />
                </span>
              </span>
            </button>
          {/each}
        </div>
        {#if all.length >= limit}<button class="item link" onclick={() => (limit += PAGE)}>
            {common.showMore}
          </button>{/if}
      </div>
      <article class="pane detail stack">
        <header class="row top">
          <div class="grow">
            <h2>{shown.case.person_name ?? shown.case.reference}</h2>
            <small class="muted">
              {about(shown.case)}{shown.case.person_id ? ` · ${cases.idNumber(shown.case.person_id)}` : ''}
            </small>
          </div>
          <OriginBadge origin={shown.case.origin} />
        </header>
        {#if shown.case.provider === 'modo'}
          {#key shown.case.id}<HeldConsent id={shown.case.id} />{/key}
        {:else}
          <ConsentCard consent={shown} />
        {/if}
        <div class="row">
          <Button icon={Inbox} onclick={() => shell.go({ screen: 'cases', id: shown.case.id })}>
            {t.openCase}
          </Button>
        </div>
      </article>
    {:else if listing.value && isNarrowed}
      <Empty icon={Search} title={t.noMatch} />
    {:else if listing.value}
      <Empty icon={Handshake} title={t.none} hint={t.noneHint} />
    {/if}
  </div>
</div>

<style>
  .search {
    flex: 0 1 280px;
  }
  .list {
    width: clamp(280px, 34%, 440px);
  }
</style>
