<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import JobProgress from '../../components/JobProgress.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { getDesk } from '../../lib/desk';
  import { size, when } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import { CircleCheck, FolderOpen, HardDriveDownload, History, TriangleAlert } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import { SettingsForm } from '../settings/form.svelte';
  import SectionForm from '../settings/SectionForm.svelte';
  import Setting from '../settings/Setting.svelte';
  import Damage from './Damage.svelte';
  import { t } from './messages';
  import Restore from './Restore.svelte';

  const backingUp = getDesk().jobs.backup;
  const standing = live(() => call('backups'));
  const form = new SettingsForm('backup');
  const folder = $derived(form.shown?.values.folder);
  let isRestoring = $state(false);

  async function chooseFolder() {
    const [chosen] = await call('choose_paths', { choice: 'folder' });
    if (chosen) form.choose('folder', chosen);
  }
</script>

<ProblemNotice problem={standing.problem ?? backingUp.problem} />
{#if standing.value}
  {@const { last, failure, next_at, is_overdue } = standing.value}
  {@const isWell = last && !last.damaged.length && !is_overdue}
  {#if backingUp.busy}
    <JobProgress job="backup" />
  {:else}
    <section class="card stack tight" data-tone={isWell ? 'good' : 'warn'}>
      <div class="row">
        {#if isWell}<CircleCheck class="toned" />{:else}<TriangleAlert class="toned" />{/if}
        <div class="grow" role="status">
          <strong>{last ? t.last(when(last.created_at)) : t.none}</strong><br />
          <small class="muted">
            {last ? [last.path, size(last.size), t.checked(last.files)].join(' · ') : t.noneHint}
          </small>
        </div>
        <Button primary icon={HardDriveDownload} onclick={() => backingUp.run(() => call('back_up'))}>
          {t.now}
        </Button>
      </div>
      {#if last}<Damage outcome={last} />{/if}
    </section>
  {/if}
  {#if failure?.problem}<Notice tone="bad">
      {t.failed(when(failure.at))}
      {say(failure.problem.message)}
    </Notice>{/if}

  <section class="card stack tight">
    <h2>{t.schedule}</h2>
    <p class="muted">{t.scheduleHint}</p>
    <div class="row">
      <div class="grow">
        <strong>{folder ?? t.noFolder}</strong>
        {#if next_at}<br /><small class="muted">
            {Date.parse(next_at) > Date.now() ? t.next(when(next_at)) : t.soon}
          </small>{/if}
      </div>
      {#if folder}<Button onclick={() => form.choose('folder', '')}>{t.turnOff}</Button>{/if}
      <Button icon={FolderOpen} onclick={chooseFolder}>{common.chooseFolder}</Button>
    </div>
    {#if folder}
      <SectionForm {form} testable={false}>
        <div class="pair">
          <Setting {form} key="every_days" label={t.every} editableInDemo />
          <Setting {form} key="copies" label={t.copies} hint={t.copiesHint} editableInDemo />
        </div>
      </SectionForm>
    {:else}
      <ProblemNotice problem={form.saving.problem} />
    {/if}
  </section>

  <section class="card row">
    <div class="grow">
      <h2>{t.elsewhere}</h2>
      <p class="muted">{t.elsewhereHint}</p>
    </div>
    <Button icon={History} onclick={() => (isRestoring = true)}>{t.start}</Button>
  </section>
{/if}

{#if isRestoring}
  <Dialog title={t.elsewhere} onclose={() => (isRestoring = false)}><Restore elsewhere /></Dialog>
{/if}
