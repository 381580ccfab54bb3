<script lang="ts">
  import { untrack } from 'svelte';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Field from '../../components/Field.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { RefreshCw } from '../../lib/icons';
  import { noPhoto } from '../request/bmonkey/draft.svelte';
  import { FieldProblems, onSubmit } from '../request/problems.svelte';
  import { submissions as t } from './messages';
  import Photos from './Photos.svelte';

  interface Props {
    subject: string;
    reference: string;
    price: number;
    onsent: (id: string) => void;
    onclose: () => void;
  }

  let { subject, reference, price, onsent, onclose }: Props = $props();
  const draft = $state(untrack(() => ({ subject_id: subject, reference, selfie: noPhoto() })));
  const [sending, problems] = [new Action(), new FieldProblems()];

  const send = onSubmit(sending, async (form) => {
    const opened = await problems.send(form, call('reverify', { draft }));
    if (opened) onsent(opened.id);
  });
</script>

<Dialog title={t.reverify} {onclose}>
  <form class="stack" onsubmit={send}>
    <p class="muted">{t.reverifyHint}</p>
    <Field label={t.reference} bind:value={draft.reference} {...problems.of('reference')} />
    <Photos {problems} bind:selfie={draft.selfie} />
    <ProblemNotice problem={sending.problem} />
    <div class="row">
      <Button primary type="submit" icon={RefreshCw} {price} busy={sending.busy}>{t.reverify}</Button>
    </div>
  </form>
</Dialog>
