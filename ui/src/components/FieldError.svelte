<script lang="ts">
  let { error }: { error: string | undefined } = $props();
</script>

{#if error}<small class="toned" data-tone="bad" role="alert">{error}</small>{/if}
