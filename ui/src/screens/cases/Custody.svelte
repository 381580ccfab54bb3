<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import type { Case } from '../../lib/bindings';
  import { FileArchive, Scale, ScrollText, Trash } from '../../lib/icons';
  import { common } from '../../lib/messages';
  import { shell } from '../../lib/shell.svelte';
  import { t as evidence } from '../evidence/messages';
  import PackExport from '../evidence/PackExport.svelte';
  import HoldDialog from '../retention/HoldDialog.svelte';
  import { t as retention } from '../retention/messages';
  import { t } from './messages';

  /** Erasing is left to the parent, which outlasts the case. */
  let { shown, onerase }: { shown: Case; onerase: () => void } = $props();
  let dialog = $state<'pack' | 'hold'>();
  const close = () => (dialog = undefined);
</script>

<section class="stack tight">
  <h3>{t.custody}</h3>
  <div class="row wrap">
    <Button icon={FileArchive} onclick={() => (dialog = 'pack')}>{evidence.pack}</Button>
    <Button icon={ScrollText} onclick={() => shell.go({ screen: 'audit', text: `#${shown.number}` })}>
      {common.audit}
    </Button>
    <Button icon={Scale} onclick={() => (dialog = 'hold')}>
      {shown.is_held ? retention.release : retention.hold}
    </Button>
    <Button icon={Trash} disabled={shown.is_held} onclick={onerase}>{retention.erase}</Button>
  </div>
</section>

{#if dialog === 'pack'}
  <Dialog title="{evidence.pack} · #{shown.number}" width="medium" onclose={close}>
    <PackExport selection={{ kind: 'cases', value: [shown.id] }} />
  </Dialog>
{:else if dialog === 'hold'}
  <HoldDialog summary={shown} onclose={close} />
{/if}
