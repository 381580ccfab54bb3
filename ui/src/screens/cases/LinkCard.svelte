<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Copy from '../../components/Copy.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Value from '../../components/Value.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { ExternalLink } from '../../lib/icons';
  import { t } from './messages';

  let { id, link, message }: { id: string; link: string; message: string } = $props();
  const opening = new Action();
</script>

<section class="card row top">
  <div class="code">
    {#await call('link_qr', { id }) then qr}<img src={qr} alt={t.qr} />{:catch}<span></span>{/await}
  </div>
  <div class="stack tight grow">
    <p><strong>{t.linkTitle}</strong><br /><span class="muted">{t.linkHint}</span></p>
    <Value text={link} />
    <div class="row wrap">
      <Button primary icon={ExternalLink} onclick={() => opening.run(() => call('open_link', { id }))}>
        {t.open}
      </Button>
      <Copy text={message} label={t.copyMessage} />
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
