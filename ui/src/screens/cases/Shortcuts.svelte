<script lang="ts">
  import Dialog from '../../components/Dialog.svelte';
  import { phrases } from '../../lib/i18n';
  import { t } from './messages';

  let { onclose }: { onclose: () => void } = $props();
  const keys = phrases({
    J: ['Caso siguiente', 'Next case'],
    K: ['Caso anterior', 'Previous case'],
    '/': ['Buscar', 'Search'],
    A: ['Aprobar', 'Approve'],
    R: ['Rechazar', 'Reject'],
    P: ['Pedir que se repita', 'Ask to redo'],
    N: ['Escribir una nota', 'Write a note'],
    'Ctrl/⌘ Enter': ['Guardar la decisión o la nota', 'Save the decision or the note'],
    'Ctrl/⌘ 1–6': ['Cambiar de pantalla', 'Change screen'],
    '?': ['Ver estos atajos', 'See these shortcuts'],
  });
</script>

<Dialog title={t.shortcuts} {onclose}>
  <dl class="facts">
    {#each Object.entries(keys) as [key, meaning] (key)}
      <dt><kbd>{key}</kbd></dt>
      <dd>{meaning}</dd>
    {/each}
  </dl>
</Dialog>
