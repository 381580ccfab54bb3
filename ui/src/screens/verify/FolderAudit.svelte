<script lang="ts">
  import Button from '../../components/Button.svelte';
  import { call } from '../../lib/backend';
  import { FolderSearch } from '../../lib/icons';
  import { t } from './messages';
  import type { VerifyState } from './state.svelte';

  let { verifying }: { verifying: VerifyState } = $props();
  let isWhole = $state(false);
  const audit = async () =>
    verifying.audit(await call('choose_paths', { choice: 'folders' }), isWhole ? 'everything' : 'their_own');
</script>

<section class="card row">
  <div class="stack tight grow">
    <p>
      <strong>{t.audit}.</strong> <span class="muted">{verifying.pack ? t.auditHintPack : t.auditHint}</span>
    </p>
    {#if !verifying.pack}<label class="check">
        <input type="checkbox" bind:checked={isWhole} />{t.wholeArchive}
      </label>{/if}
  </div>
  <Button icon={FolderSearch} disabled={verifying.checking.busy} onclick={audit}>{t.startAudit}</Button>
</section>
