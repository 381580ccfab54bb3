<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import TextBox from '../../components/TextBox.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { CaseSummary } from '../../lib/bindings';
  import { Scale } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import { t } from './messages';

  let { summary, onclose }: { summary: CaseSummary; onclose: () => void } = $props();
  const saving = new Action();
  let reason = $state('');

  function save(event: SubmitEvent) {
    event.preventDefault();
    void saving.run(() =>
      call('set_hold', { ids: [summary.id], is_held: !summary.is_held, reason }).then(onclose),
    );
  }
</script>

<Dialog title={summary.is_held ? t.release : t.hold} {onclose}>
  <form class="stack" onsubmit={save}>
    <TextBox label={common.reason} hint={summary.is_held ? t.releaseHint : t.holdHint} bind:value={reason} />
    <ProblemNotice problem={saving.problem} />
    <div class="row">
      <Button primary type="submit" icon={Scale} busy={saving.busy} disabled={!reason.trim()}>
        {summary.is_held ? t.release : t.place}
      </Button>
      <Button onclick={onclose}>{common.cancel}</Button>
    </div>
  </form>
</Dialog>
