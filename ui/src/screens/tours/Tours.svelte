<script lang="ts">
  import Button from '../../components/Button.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { Play, RotateCcw } from '../../lib/icons';
  import { PROVIDERS, providerNames } from '../../lib/looks';
  import { common } from '../../lib/messages';
  import { shell } from '../../lib/shell.svelte';
  import { endings, summaries, t } from './messages';

  const resetting = new Action();
</script>

<div class="page">
  <div class="stack">
    <div class="row">
      <h1 class="grow">{common.tours}</h1>
      <Button
        icon={RotateCcw}
        title={t.resetHint}
        busy={resetting.busy}
        onclick={() => resetting.run(async () => shell.enter(await call('reset_demo')))}
      >
        {t.reset}
      </Button>
    </div>
    <ProblemNotice problem={resetting.problem} />
    <p class="muted">{t.intro}</p>
    {#each PROVIDERS as provider (provider)}
      <section class="card stack tight" data-provider={provider}>
        <div class="row wrap">
          <h2>{providerNames[provider]}</h2>
          <span class="muted">{summaries[provider]}</span>
        </div>
        <div class="row wrap">
          {#await call('tour_endings', { provider }) then offered}
            {#each offered as ending (ending)}
              {@const isUsual = ending === 'success'}
              <Button
                primary={isUsual}
                icon={isUsual ? Play : undefined}
                disabled={resetting.busy}
                onclick={() => shell.go({ screen: 'tours', tour: { provider, ending } })}
              >
                {endings[ending]}
              </Button>
            {/each}
          {/await}
        </div>
      </section>
    {/each}
  </div>
</div>
