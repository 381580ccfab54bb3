<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Field from '../../components/Field.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { KeyRound } from '../../lib/icons';
  import { shell } from '../../lib/shell.svelte';
  import Keychain from './Keychain.svelte';
  import { t } from './messages';

  let { ondemo }: { ondemo: () => void } = $props();
  let key = $state('');
  let useKeychain = $state(true);
  const unlocking = new Action();

  function unlock(event: SubmitEvent) {
    event.preventDefault();
    void unlocking.run(async () =>
      shell.enter(await call('unlock', { recovery_key: key, use_keychain: useKeychain })),
    );
  }
</script>

<form class="stack" onsubmit={unlock}>
  <h1>{t.locked}</h1>
  <p class="muted">{t.lockedHint}</p>
  <Field
    label={t.recoveryKey}
    bind:value={key}
    hint={t.anySpelling}
    placeholder="AGE-SECRET-KEY-1…"
    class="mono"
    autofocus
  />
  <Keychain bind:checked={useKeychain} />
  <ProblemNotice problem={unlocking.problem} />
  <div class="row">
    <button type="button" class="link" onclick={ondemo}>{t.demo}</button>
    <span class="grow"></span>
    <Button primary type="submit" icon={KeyRound} busy={unlocking.busy} disabled={!key.trim()}>
      {t.unlock}
    </Button>
  </div>
</form>
