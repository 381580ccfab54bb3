<script lang="ts">
  import DocumentRow from '../../components/DocumentRow.svelte';
  import Value from '../../components/Value.svelte';
  import type { Document } from '../../lib/bindings';
  import { common } from '../../lib/messages';
  import { shell } from '../../lib/shell.svelte';
  import Banner from './Banner.svelte';
  import { missingLook, t } from './messages';

  let { document, inPack }: { document: Document; inPack: boolean } = $props();
</script>

<Banner look={missingLook} title={t.missing} name={document.name} words={t.missingHint} />
<p>{inPack ? t.restoreFromPack : t.restoreFromArchive}</p>
{#if !inPack}
  <div class="card list">
    <DocumentRow {document} onclick={() => shell.go({ screen: 'documents', sha256: document.sha256 })} />
  </div>
{/if}
<dl class="facts">
  <dt>{common.fileDigest}</dt>
  <dd><Value text={document.sha256} /></dd>
</dl>
