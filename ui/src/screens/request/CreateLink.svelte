<script lang="ts">
  import Button from '../../components/Button.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import type { Action } from '../../lib/async.svelte';
  import { Link } from '../../lib/icons';
  import { t } from './messages';

  let { sending }: { sending: Action } = $props();
</script>

<ProblemNotice problem={sending.problem} />
<div class="row">
  <Button primary type="submit" icon={Link} busy={sending.busy}>{t.createLink}</Button>
</div>
