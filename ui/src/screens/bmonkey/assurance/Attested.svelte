<script lang="ts">
  import Badge from '../../../components/Badge.svelte';
  import type { Attested, Signature } from '../../../lib/bindings';
  import { when } from '../../../lib/format';
  import { say } from '../../../lib/i18n';
  import { verdictLooks, type Look } from '../../../lib/looks';
  import { methods, signatures, t } from './messages';

  const looks: Record<Signature, Look> = {
    verified: verdictLooks.approved,
    decoded: verdictLooks.unknown,
    invalid: verdictLooks.altered,
  };

  let { attested }: { attested: Attested } = $props();
  const { acr, amr, signature, explanation, expires_at } = $derived(attested);
</script>

<dl class="facts">
  {#if acr}<dt>{t.level}</dt>
    <dd><strong>{acr}</strong></dd>{/if}
  {#if amr.length}
    <dt>{t.methods}</dt>
    <dd>
      {amr.map((method) => methods[method] ?? method).join(' + ')} <code class="muted">{amr.join(', ')}</code>
    </dd>
  {/if}
  {#if expires_at}<dt>{t.ends}</dt>
    <dd>{when(expires_at)}</dd>{/if}
  <dt>{t.token}</dt>
  <dd>
    <Badge look={looks[signature]} label={signatures[signature]} /><br /><small class="muted">
      {say(explanation)}
    </small>
  </dd>
</dl>
