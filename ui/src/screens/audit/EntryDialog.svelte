<script lang="ts">
  import Dialog from '../../components/Dialog.svelte';
  import Technical from '../../components/Technical.svelte';
  import Value from '../../components/Value.svelte';
  import type { AuditLine } from '../../lib/bindings';
  import { when } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import { channels, t } from './messages';

  let { line, onclose }: { line: AuditLine; onclose: () => void } = $props();
</script>

<Dialog title={t.entry(line.seq)} width="medium" {onclose}>
  <dl class="facts">
    <dt>{t.what}</dt>
    <dd>{say(line.summary)}</dd>
    <dt>{t.when}</dt>
    <dd>{when(line.at, { seconds: true })}</dd>
    <dt>{t.who}</dt>
    <dd>{line.actor} <span class="muted">· {channels[line.channel] ?? line.channel}</span></dd>
    <dt>{t.subject}</dt>
    <dd><Value text={line.subject} /></dd>
    <dt>{t.hash}</dt>
    <dd><Value text={line.hash} /></dd>
    <dt>{t.previous}</dt>
    <dd><Value text={line.previous} /></dd>
  </dl>
  <Technical data={{ action: line.action, at: line.at, detail: line.detail }} />
</Dialog>
