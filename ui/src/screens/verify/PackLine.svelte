<script lang="ts">
  import Notice from '../../components/Notice.svelte';
  import type { PackAbout } from '../../lib/bindings';
  import { say } from '../../lib/i18n';

  /** How far a pack can be trusted. It goes with every verdict that rests on the pack. */
  let { pack }: { pack: PackAbout } = $props();
</script>

<Notice tone={pack.trust === 'pinned' ? 'good' : 'warn'}>{say(pack.signer)}</Notice>
