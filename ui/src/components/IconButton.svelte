<script lang="ts">
  import type { Look } from '../lib/looks';

  interface Props {
    icon: Look['icon'];
    label: string;
    disabled?: boolean;
    onclick: () => void;
  }

  let { icon: Icon, label, disabled, onclick }: Props = $props();
</script>

<button type="button" class="button icon" title={label} aria-label={label} {disabled} {onclick}>
  <Icon />
</button>
