<script lang="ts">
  import { t } from './messages';

  let { checked = $bindable() }: { checked: boolean } = $props();
</script>

<label class="check">
  <input type="checkbox" bind:checked /><span>{t.remember}<small>{t.rememberHint}</small></span>
</label>
