<script lang="ts">
  import Button from '../../components/Button.svelte';
  import JobProgress from '../../components/JobProgress.svelte';
  import Notice from '../../components/Notice.svelte';
  import OriginBadge from '../../components/OriginBadge.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { Action, live } from '../../lib/async.svelte';
  import { asProblem, call } from '../../lib/backend';
  import type { BatchPreview, Problem } from '../../lib/bindings';
  import { getDesk } from '../../lib/desk';
  import { fileName } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import { FolderOpen, RefreshCw, Send, Sheet, X } from '../../lib/icons';
  import { shell } from '../../lib/shell.svelte';
  import { takesFiles } from './batch.svelte';
  import Columns from './Columns.svelte';
  import { t } from './messages';
  import Rows from './Rows.svelte';

  /** Reading starts over at each change, so it waits for typing to pause. */
  const SETTLE_MS = 200;

  const { batch } = getDesk();
  const { draft } = batch;
  const creating = new Action();
  const status = live(async () => (draft.kind === 'approve' ? call('agetic_status') : undefined));
  const approver = $derived(status.value?.sign_in.person?.ci);
  let preview = $state.raw<BatchPreview>();
  let problem = $state.raw<Problem>();
  let [isReading, readings] = $state([true, 0]);

  $effect(() => {
    void [readings, approver];
    const asked = $state.snapshot(draft);
    let isCurrent = true;
    const show = (read?: BatchPreview, refusal?: Problem) =>
      isCurrent && ([preview, problem, isReading] = [read, refusal, false]);
    const read = () =>
      call('plan_batch', { draft: asked }).then(show, (thrown) => show(undefined, asProblem(thrown)));
    const timer = setTimeout(read, SETTLE_MS);
    isReading = true;
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  });

  const hindrance = $derived(
    draft.kind === 'approve' && !approver
      ? t.needsPerson
      : preview?.obstacle
        ? say(preview.obstacle.message)
        : preview?.counts.waiting
          ? ''
          : t.nothingToSend,
  );
  const isUsed = (key: string) => preview?.layout?.columns.some(({ fields }) => fields.includes(key)) ?? true;

  const send = (digest: string) =>
    creating.run(async () => {
      const { number } = await call('create_batch', { digest });
      void batch.send(number);
      shell.go({ screen: 'batches', number });
      batch.take({});
    });
</script>

<div class="card stack tight">
  <div class="row">
    {#if takesFiles(draft.kind)}<FolderOpen class="muted" />{:else}<Sheet class="muted" />{/if}
    <strong class="clip">{draft.paths.map(fileName).join(', ') || t.pasted}</strong>
    <OriginBadge origin={preview?.origin} />
    <span class="grow"></span>
    {#if draft.paths.length}<Button icon={RefreshCw} onclick={() => (readings += 1)}>{t.reread}</Button>{/if}
    <Button icon={X} onclick={() => batch.take({})}>{t.another}</Button>
  </div>
  {#if preview?.layout?.columns.length}
    <Columns layout={preview.layout} fields={preview.fields} problems={preview.problems} />
  {/if}
</div>
<ProblemNotice {problem} />
{#if isReading && !preview}<JobProgress job="plan" />{/if}
{#if preview}
  {@const { digest, counts, cost, fields, problems, warnings } = preview}
  {#each problems as refusal, index (index)}<ProblemNotice problem={refusal} />{/each}
  {#each warnings as warning, index (index)}<Notice tone="warn">{say(warning)}</Notice>{/each}
  {#if !problems.length}
    {#key digest}
      <Rows
        {counts}
        fields={fields.filter(({ key, part_of }) => !part_of && isUsed(key))}
        load={(page) => call('planned_rows', { digest, page })}
        isStale={isReading}
      />
    {/key}
    <div class="bar stack tight">
      <ProblemNotice problem={creating.problem} />
      <div class="row">
        <Button
          primary
          icon={Send}
          busy={creating.busy || isReading}
          disabled={!!hindrance}
          price={cost ?? undefined}
          onclick={() => send(digest)}
        >
          {t.go}
          {(takesFiles(draft.kind) ? t.sendFiles : t.send)(counts.waiting)}
        </Button>
        <span class="muted grow">
          {hindrance || `${counts.invalid ? t.leftOut : ''} ${cost === null ? t.noPrice : ''}`}
        </span>
        {#if counts.sent_before || draft.again}
          <label class="check"><input type="checkbox" bind:checked={draft.again} />{t.again}</label>
        {/if}
      </div>
    </div>
  {/if}
{/if}

<style>
  .bar {
    position: sticky;
    bottom: -32px;
    margin-bottom: -32px;
    padding: 12px 0;
    background: var(--canvas);
  }
</style>
