<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Copy from '../../components/Copy.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Value from '../../components/Value.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { Case } from '../../lib/bindings';
  import { when } from '../../lib/format';
  import { ExternalLink } from '../../lib/icons';
  import { t } from './messages';

  let { shown, link }: { shown: Case; link: string } = $props();
  const id = $derived(shown.id);
  const expiry = $derived(shown.link_expires_at ? t.expiresOn(when(shown.link_expires_at)) : '');
  const invitation = $derived(
    shown.provider === 'agetic'
      ? t.inviteToApprove(shown.documents.map((document) => document.description).join(', '))
      : shown.provider === 'idg'
        ? t.inviteToVerify
        : shown.provider === 'modo'
          ? t.inviteToLink
          : t.inviteToConsent,
  );
  const opening = new Action();
</script>

<section class="card row top">
  <div class="code">
    {#await call('link_qr', { id }) then qr}<img src={qr} alt={t.qr} />{:catch}<span></span>{/await}
  </div>
  <div class="stack tight grow">
    <p>
      <strong>{t.linkTitle}</strong><br /><span class="muted">
        {shown.origin === 'sandbox' ? t.simulatedLinkHint : t.linkHint}
      </span>
    </p>
    <Value text={link} />
    {#if expiry}<small class="muted">{expiry}</small>{/if}
    <div class="row wrap">
      <Button primary icon={ExternalLink} onclick={() => opening.run(() => call('open_link', { id }))}>
        {t.open}
      </Button>
      <Copy text={[invitation, link, expiry].filter(Boolean).join('\n')} label={t.copyMessage} />
    </div>
    <ProblemNotice problem={opening.problem} />
  </div>
</section>

<style>
  .card {
    gap: 16px;
  }
  .code,
  img {
    flex: none;
    width: 156px;
    height: 156px;
    border-radius: 6px;
  }
</style>
