<script lang="ts">
  import { onMount } from 'svelte';
  import Button from '../../components/Button.svelte';
  import Empty from '../../components/Empty.svelte';
  import IconButton from '../../components/IconButton.svelte';
  import OriginBadge from '../../components/OriginBadge.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { Ending, Provider, Scene } from '../../lib/bindings';
  import { say } from '../../lib/i18n';
  import { ArrowLeft, ChevronRight, Laptop, Moon } from '../../lib/icons';
  import { providerNames } from '../../lib/looks';
  import { common } from '../../lib/messages';
  import { shell } from '../../lib/shell.svelte';
  import CaseDetail from '../cases/CaseDetail.svelte';
  import Result from '../verify/Result.svelte';
  import Diagram from './Diagram.svelte';
  import { endings, t } from './messages';
  import Phone from './Phone.svelte';

  let { provider, ending }: { provider: Provider; ending: Ending } = $props();
  const stepping = new Action();
  let scene = $state.raw<Scene>();
  const upcoming = $derived(scene?.steps[scene.done]);
  const leave = () => shell.go({ screen: 'tours' });
  const advance = () => stepping.run(async () => (scene = await call('advance_tour')));

  onMount(() => {
    void stepping.run(async () => (scene = await call('begin_tour', { provider, ending })));
    return () => void call('end_tour').catch(() => {});
  });

  /** A presenter's remote sends Page Down. */
  function steer(event: KeyboardEvent) {
    const isTyping = event.target instanceof Element && event.target.matches('input, textarea, select');
    if (!['ArrowRight', 'PageDown'].includes(event.key) || isTyping || document.querySelector('dialog[open]'))
      return;
    event.preventDefault();
    void advance();
  }
</script>

<svelte:window onkeydown={steer} />

<div class="screen">
  <header class="row">
    <IconButton icon={ArrowLeft} label={common.back} onclick={leave} />
    <h1>{providerNames[provider]}</h1>
    <span class="muted grow">{endings[ending]}</span>
    <OriginBadge origin="sandbox" />
  </header>
  <div class="panes">
    <section class="column grow" aria-label={t.officer}>
      <h2>{t.officer}</h2>
      {#key scene?.report}
        <div class="pane detail">
          {#if scene?.is_laptop_closed}
            <Empty icon={Moon} title={t.closed} hint={t.closedHint} />
          {:else if scene?.report?.files[0]}
            <div class="stack">
              <Result file={scene.report.files[0]} scope={scene.report.scopes[0]} inPack={false} />
            </div>
          {:else if scene?.case_id}
            {#key scene.case_id}<CaseDetail
                id={scene.case_id}
                onopen={(id) => shell.go({ screen: 'cases', id })}
              />{/key}
          {:else}
            <Empty icon={Laptop} title={t.noCase} />
          {/if}
        </div>
      {/key}
    </section>
    <section class="column person" aria-label={t.phone}>
      <h2>{t.phone}</h2>
      <Phone page={scene?.page ?? ''} button={scene?.button ?? null} onpress={advance} />
    </section>
    <section class="column wire" aria-label={t.diagram}>
      <h2>{t.diagram}</h2>
      {#if scene}<Diagram {provider} earlier={scene.earlier_exchanges} />{/if}
    </section>
  </div>
  <footer class="stack tight">
    <ProblemNotice problem={stepping.problem} />
    {#if scene}
      <div class="row">
        <p class="grow" role="status">
          <small class="muted">{upcoming ? t.step(scene.done + 1, scene.steps.length) : t.end}</small>
          <strong>{say(upcoming ?? scene.moral)}</strong>
        </p>
        <Button
          primary
          icon={upcoming && ChevronRight}
          aria-busy={stepping.busy}
          onclick={upcoming ? advance : leave}
        >
          {upcoming ? t.next : t.another}
        </Button>
      </div>
    {/if}
  </footer>
</div>

<style>
  .screen > header {
    height: 48px;
  }
  .column {
    display: flex;
    flex-direction: column;
  }
  .column > h2 {
    padding: 8px 20px 0;
    font-size: 12px;
    color: var(--muted);
  }
  .detail {
    --gutter: 20px;
    display: flex;
    flex-direction: column;
    padding-block: 8px 0;
  }
  .person,
  .wire {
    flex: none;
    border-left: 1px solid var(--line);
  }
  .person {
    width: 300px;
    background: var(--canvas);
  }
  .wire {
    width: clamp(280px, 29%, 520px);
  }
  footer {
    flex: none;
    min-height: 64px;
    padding: 10px 20px;
    border-top: 1px solid var(--line);
  }
  strong {
    display: block;
    font-size: 16px;
  }
</style>
