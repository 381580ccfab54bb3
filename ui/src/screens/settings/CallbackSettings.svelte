<script lang="ts">
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { shell } from '../../lib/shell.svelte';
  import Addresses from './Addresses.svelte';
  import { SettingsForm } from './form.svelte';
  import { t } from './messages';
  import Relay from './Relay.svelte';
  import SectionForm from './SectionForm.svelte';
  import Setting from './Setting.svelte';

  const form = new SettingsForm('callbacks');
  const callbacks = live(() => call('callbacks'));
  const reception = $derived(callbacks.value?.reception);
  const isLocalOnly = $derived(!shell.isDemo && !!form.shown && !form.shown.values.public_url);
</script>

{#if callbacks.value && !shell.isDemo}<Relay standing={callbacks.value.relay} />{/if}
<SectionForm {form}>
  {#if isLocalOnly}<Notice tone="warn">{t.localOnly}</Notice>{/if}
  {#if reception?.state === 'failed'}
    <ProblemNotice problem={reception.problem} />
  {:else if reception && reception.state !== 'relayed' && !callbacks.value?.relay}
    <Notice tone={isLocalOnly ? 'plain' : 'good'}>{t[reception.state](reception.url)}</Notice>
  {/if}
  <section class="card pair">
    <Setting {form} key="listen" label={t.listen} hint={t.listenHint} />
    <Setting {form} key="public_url" label={t.publicUrl} hint={t.publicUrlHint} />
  </section>
  {#if callbacks.value}
    <section class="card stack tight">
      <h2>{t.register}</h2>
      <Addresses callbacks={callbacks.value} providers={['agetic']} />
    </section>
    <section class="card stack tight">
      <h2>{t.otherProviders}</h2>
      <Addresses callbacks={callbacks.value} providers={['bmonkey', 'soyio', 'modo', 'idg']} />
    </section>
  {/if}
</SectionForm>
