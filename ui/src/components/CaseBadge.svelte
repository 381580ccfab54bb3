<script lang="ts">
  import type { CaseSummary } from '../lib/bindings';
  import { phrases } from '../lib/i18n';
  import { ArrowRightLeft, Eye } from '../lib/icons';
  import { decisionLooks, decisionWords, statusLooks, statusWords, type Look } from '../lib/looks';
  import Badge from './Badge.svelte';

  /** Where a case stands. A result is never shown as a pass: only the officer's decision is. */
  let { summary }: { summary: CaseSummary } = $props();
  const t = phrases({
    toReview: ['Por revisar', 'To review'],
    replaced: ['Reemplazado', 'Replaced'],
  });

  function badge({ status, decision, is_decided, replaced_by }: CaseSummary): {
    look: Look;
    label: string;
  } {
    if (decision && is_decided) return { look: decisionLooks[decision], label: decisionWords[decision] };
    if (status === 'completed') return { look: { tone: 'info', icon: Eye }, label: t.toReview };
    if (status === 'rejected')
      return { look: { ...statusLooks.rejected, tone: 'warn' }, label: statusWords.rejected };
    if (replaced_by) return { look: { tone: 'plain', icon: ArrowRightLeft }, label: t.replaced };
    return { look: statusLooks[status], label: statusWords[status] };
  }
</script>

<Badge {...badge(summary)} />
