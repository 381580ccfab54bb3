<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import TextBox from '../../components/TextBox.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { Case, Decision } from '../../lib/bindings';
  import { flagWords } from '../../lib/looks';
  import { common } from '../../lib/messages';
  import { t, verbs } from './messages';

  let { shown, decision, onclose }: { shown: Case; decision: Decision; onclose: () => void } = $props();
  const saving = new Action();
  let reason = $state('');
  const isListed = $derived(shown.review?.hits.some((hit) => hit.ruled?.ruling === 'confirmed'));
  const standing = $derived(shown.flags.filter((flag) => flag !== 'sanctions_hit'));

  function save(event: SubmitEvent) {
    event.preventDefault();
    void saving.run(() => call('decide', { id: shown.id, decision, reason }).then(onclose));
  }
</script>

<Dialog title="{verbs[decision]}: {shown.person_name ?? shown.reference}" {onclose}>
  <form class="stack" onsubmit={save}>
    {#if decision === 'approved' && (isListed || standing.length)}
      <Notice tone="warn">
        {#if isListed}{t.despiteConfirmed}{/if}
        {#if standing.length}{t.despite(
            standing.map((flag) => flagWords[flag].toLowerCase()).join(', '),
          )}{/if}
      </Notice>
    {:else if decision === 'redo' && shown.provider !== 'agetic'}
      <Notice>{t.redoHint}</Notice>
    {/if}
    <TextBox label={t.reason} hint={t.reasonHint} bind:value={reason} />
    <ProblemNotice problem={saving.problem} />
    <div class="row">
      <Button primary type="submit" busy={saving.busy} disabled={!reason.trim()}>{t.record}</Button>
      <Button onclick={onclose}>{common.cancel}</Button>
    </div>
  </form>
</Dialog>
