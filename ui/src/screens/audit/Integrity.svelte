<script lang="ts">
  import Button from '../../components/Button.svelte';
  import JobProgress from '../../components/JobProgress.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { getDesk } from '../../lib/desk';
  import { when } from '../../lib/format';
  import { CircleDashed, FileArchive, RefreshCw, ShieldAlert, ShieldCheck } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import { t } from './messages';

  const FIRST_SHOWN = 5;

  const checking = getDesk().jobs.integrity;
  const last = live(() => call('last_check'));
  const check = $derived(last.value);
  const Icon = $derived(!check ? CircleDashed : check.intact ? ShieldCheck : ShieldAlert);
  let showsAll = $state(false);

  const run = (pack: string | null) => checking.run(() => call('check_integrity', { pack }));

  async function againstPack() {
    const [pack] = await call('choose_paths', { choice: 'file' });
    if (pack) await run(pack);
  }
</script>

{#if checking.busy}
  <JobProgress job="integrity" />
{:else if check !== undefined}
  <section class="card stack tight" data-tone={!check ? 'plain' : check.intact ? 'good' : 'bad'}>
    <div class="row">
      <Icon class="toned" />
      <div class="grow" role="status">
        <strong>
          {!check ? t.neverChecked : check.intact ? t.intact : t.findings(check.problems.length)}
        </strong><br />
        <small class="muted">
          {check
            ? [
                when(check.at),
                t.entries(check.entries),
                t.checkpoints(check.checkpoints),
                t.files(check.files),
              ].join(' · ')
            : t.weekly}
        </small>
      </div>
      <Button icon={FileArchive} title={t.withPackHint} onclick={againstPack}>{t.withPack}</Button>
      <Button icon={RefreshCw} onclick={() => run(null)}>{t.checkNow}</Button>
    </div>
    {#each check?.problems.slice(0, showsAll ? undefined : FIRST_SHOWN) ?? [] as problem, index (index)}<ProblemNotice
        {problem}
      />{/each}
    {#if !showsAll && (check?.problems.length ?? 0) > FIRST_SHOWN}
      <button class="link" onclick={() => (showsAll = true)}>{common.showMore}</button>
    {/if}
  </section>
{/if}
<ProblemNotice problem={checking.problem ?? last.problem} />
