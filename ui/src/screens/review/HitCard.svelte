<script lang="ts">
  import Badge from '../../components/Badge.svelte';
  import Button from '../../components/Button.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { Action } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { Hit, Ruling } from '../../lib/bindings';
  import { when } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import { Flag, X } from '../../lib/icons';
  import type { Look } from '../../lib/looks';
  import { rulings, t } from './messages';

  const looks: Record<Ruling, Look> = {
    confirmed: { tone: 'bad', icon: Flag },
    dismissed: { tone: 'plain', icon: X },
  };

  let { id, hit, name }: { id: string; hit: Hit; name: string } = $props();
  const saving = new Action();
  let [reason, isChanging] = $state(['', false]);

  const fold = (word: string) => word.normalize('NFD').replace(/\P{L}/gu, '').toUpperCase();
  const personWords = $derived(new Set(name.split(/\s+/).map(fold).filter(Boolean)));

  const rule = (ruling: Ruling) =>
    saving.run(async () => {
      await call('rule_hit', { id, number: hit.number, ruling, reason });
      [reason, isChanging] = ['', false];
    });
</script>

<div class={['card stack tight hit', { open: !hit.ruled }]}>
  <div class="row top">
    <p class="grow">
      <strong>{hit.list}</strong>{#if hit.list_kind}<span class="muted">
          {` · ${say(hit.list_kind)}`}
        </span>{/if}
    </p>
    {#if hit.score !== null}<small class="muted score">{t.score(hit.score)}</small>{/if}
  </div>
  <dl class="pair">
    <div>
      <dt class="muted">{t.thePerson}</dt>
      <dd>{name || '—'}</dd>
    </div>
    <div>
      <dt class="muted">{t.listed}</dt>
      <dd>
        {#each (hit.names || hit.text).split(/(\s+)/) as word, index (index)}
          {#if personWords.has(fold(word))}<mark>{word}</mark>{:else}{word}{/if}
        {/each}
      </dd>
    </div>
  </dl>
  {#if hit.names}<small class="muted">{t.providersText} {hit.text}</small>{/if}
  {#if hit.ruled && !isChanging}
    <div class="row">
      <Badge look={looks[hit.ruled.ruling]} label={rulings[hit.ruled.ruling]} />
      <small class="muted grow">
        {[hit.ruled.reason, hit.ruled.officer, when(hit.ruled.at)].filter(Boolean).join(' · ')}
      </small>
      <button class="link" onclick={() => (isChanging = true)}>{t.change}</button>
    </div>
  {:else}
    <div class="row">
      <input aria-label={t.hitReason} placeholder={t.hitReason} autocomplete="off" bind:value={reason} />
      <Button icon={X} title={rulings.dismissed} disabled={saving.busy} onclick={() => rule('dismissed')}>
        {rulings.dismissed}
      </Button>
      <Button icon={Flag} title={rulings.confirmed} disabled={saving.busy} onclick={() => rule('confirmed')}>
        {rulings.confirmed}
      </Button>
    </div>
  {/if}
  <ProblemNotice problem={saving.problem} />
</div>

<style>
  .hit {
    padding: 10px 12px;
  }
  dt {
    font-size: 12px;
  }
  dd {
    font-weight: 540;
  }
  mark {
    color: inherit;
    background: var(--warn-wash);
    border-bottom: 2px solid var(--warn);
  }
  .score,
  .link {
    flex: none;
  }
</style>
