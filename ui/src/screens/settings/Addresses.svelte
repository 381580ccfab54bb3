<script lang="ts">
  import Value from '../../components/Value.svelte';
  import type { Callbacks, Provider } from '../../lib/bindings';
  import { t } from './messages';

  /** The addresses at which each of `providers` answers. */
  let { callbacks, providers }: { callbacks: Callbacks; providers: Provider[] } = $props();
  const addresses: Record<Provider, [string, string][]> = $derived({
    agetic: [
      [`${t.loginUrl} (redirect_uris)`, callbacks.login_url],
      [`${t.notificationUrl} (redirect_uris_signature[0])`, callbacks.notification_url],
      [`${t.returnUrl} (redirect_uris_signature[1])`, callbacks.return_url],
    ],
    idg: [[t.idgUrl, callbacks.idg_url]],
    soyio: [[t.soyioUrl, callbacks.soyio_url]],
    bmonkey: [[t.bmonkeyUrl, callbacks.bmonkey_url]],
    modo: [[t.modoUrl, callbacks.modo_url]],
  });
</script>

<dl class="facts">
  {#each providers.flatMap((provider) => addresses[provider]) as [label, url] (label)}
    <dt>{label}</dt>
    <dd><Value text={url} /></dd>
  {/each}
</dl>
