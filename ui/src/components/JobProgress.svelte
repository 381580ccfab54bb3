<script lang="ts">
  import { call } from '../lib/backend';
  import type { Advance, Job } from '../lib/bindings';
  import { size } from '../lib/format';
  import { phrases } from '../lib/i18n';
  import { common } from '../lib/messages';
  import Button from './Button.svelte';

  let { job }: { job: Exclude<Job, 'pcp_check' | 'batch'> } = $props();
  let advance = $state.raw<Advance>();
  const t = phrases({
    import: ['Archivando…', 'Archiving…'],
    verify: ['Verificando…', 'Verifying…'],
    export: ['Exportando…', 'Exporting…'],
    integrity: ['Comprobando…', 'Checking…'],
    backup: ['Respaldando y comprobando…', 'Backing up and checking…'],
    restore: ['Restaurando…', 'Restoring…'],
    plan: ['Leyendo…', 'Reading…'],
    of: ['de', 'of'],
  });

  $effect(() => {
    const timer = setInterval(async () => (advance = await call('progress', { job })), 150);
    return () => clearInterval(timer);
  });
</script>

<div class="card row">
  <div class="stack tight grow">
    <div class="row">
      <strong class="grow">{t[job]}</strong>
      {#if advance?.total_files}
        <span class="muted">
          {advance.files}
          {t.of}
          {advance.total_files}
          {#if advance.total_bytes}· {size(advance.bytes)} {t.of} {size(advance.total_bytes)}{/if}
        </span>
      {/if}
    </div>
    <progress
      aria-label={t[job]}
      max={advance?.total_bytes || advance?.total_files || 1}
      value={(advance?.total_bytes ? advance.bytes : advance?.files) ?? 0}
    ></progress>
  </div>
  <Button onclick={() => call('cancel', { job })}>{common.cancel}</Button>
</div>

<style>
  .card {
    gap: 20px;
  }
</style>
