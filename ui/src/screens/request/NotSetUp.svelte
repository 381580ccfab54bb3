<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Empty from '../../components/Empty.svelte';
  import type { Provider } from '../../lib/bindings';
  import { KeyRound } from '../../lib/icons';
  import { providerNames } from '../../lib/looks';
  import { common } from '../../lib/messages';
  import { shell } from '../../lib/shell.svelte';
  import { t } from './messages';
  import Purpose from './Purpose.svelte';

  let { provider }: { provider: Provider } = $props();
  const name = $derived(providerNames[provider]);
</script>

<Purpose {provider} />
<div class="card">
  <Empty icon={KeyRound} title={t.notSetUp(name)} hint={t.notSetUpHint(provider === 'modo' ? t.pcp : name)}>
    <Button primary onclick={() => shell.go({ screen: 'settings', section: provider })}>
      {common.openSettings}
    </Button>
  </Empty>
</div>
