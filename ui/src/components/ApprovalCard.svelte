<script lang="ts">
  import type { Approval } from '../lib/bindings';
  import { when } from '../lib/format';
  import { phrases } from '../lib/i18n';
  import { BadgeCheck } from '../lib/icons';
  import { common } from '../lib/messages';
  import OriginBadge from './OriginBadge.svelte';
  import Technical from './Technical.svelte';
  import Value from './Value.svelte';

  let { approval }: { approval: Approval } = $props();
  const t = phrases({
    approved: ['Aprobó el', 'Approved on'],
    approximate: [
      '(hora de la solicitud; el registro dará la exacta)',
      '(time of the request; the ledger will give the exact one)',
    ],
    description: ['Descripción', 'Description'],
    transaction: ['Transacción', 'Transaction'],
    confirmed: ['Confirmada en línea', 'Confirmed online'],
    never: ['Todavía no', 'Not yet'],
    notKept: ['Vista en línea; no está guardada aquí', 'Seen online; not kept here'],
  });
</script>

<article class="card stack tight">
  <div class="row wrap" data-tone="good">
    <BadgeCheck class="toned" />
    {#if approval.name}<strong>{approval.name}</strong>{/if}
    {#if approval.ci}<span class="muted">{common.idCard(approval.ci)}</span>{/if}
    <span class="grow"></span>
    <OriginBadge origin={approval.origin} />
  </div>
  <dl class="facts">
    <dt>{t.approved}</dt>
    <dd>
      {when(approval.approved_at, { seconds: true })}
      {#if !approval.timed_by_ledger}<span class="muted">{t.approximate}</span>{/if}
    </dd>
    <dt>{t.description}</dt>
    <dd>{approval.description}</dd>
    <dt>{t.transaction}</dt>
    <dd><Value text={approval.transaction_id} /></dd>
    <dt>{t.confirmed}</dt>
    <dd>
      {approval.confirmed_at ? when(approval.confirmed_at) : t.never}
      {#if !approval.recorded_at}<span class="muted">· {t.notKept}</span>{/if}
    </dd>
  </dl>
  {#if approval.ledger_record}<Technical data={approval.ledger_record} />{/if}
</article>

<style>
  article {
    container-type: inline-size;
  }
  @container (max-width: 380px) {
    .facts {
      grid-template-columns: minmax(0, 1fr);
      gap: 0;
    }
    dd + dt {
      margin-top: 6px;
    }
  }
</style>
