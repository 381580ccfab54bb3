<script lang="ts">
  import Days from '../../components/Days.svelte';
  import { t } from './messages';
  import PackExport from './PackExport.svelte';
  import PublicKey from './PublicKey.svelte';

  let period = $state({ from: '', to: '' });
</script>

<section class="card stack tight">
  <h2>{t.ofPeriod}</h2>
  <p class="muted">{t.ofPeriodHint}</p>
  <div class="pair"><Days bind:period /></div>
  <PackExport selection={{ kind: 'period', value: period }} showsKey={false} />
</section>
<PublicKey />

<style>
  .pair {
    max-width: 380px;
  }
</style>
