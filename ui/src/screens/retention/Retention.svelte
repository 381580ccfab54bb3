<script lang="ts">
  import Button from '../../components/Button.svelte';
  import CaseRow from '../../components/CaseRow.svelte';
  import Field from '../../components/Field.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import type { CaseSummary, ErasureTarget } from '../../lib/bindings';
  import { when } from '../../lib/format';
  import { Trash } from '../../lib/icons';
  import { PROVIDERS, providerNames } from '../../lib/looks';
  import { shell } from '../../lib/shell.svelte';
  import { SettingsForm } from '../settings/form.svelte';
  import SectionForm from '../settings/SectionForm.svelte';
  import EraseDialog from './EraseDialog.svelte';
  import { t } from './messages';

  const standing = live(() => call('retention'));
  const form = new SettingsForm('retention');
  let number = $state('');
  let target = $state.raw<ErasureTarget>();

  function review(event: SubmitEvent) {
    event.preventDefault();
    target = { kind: 'person', value: number };
  }

  function close(isErased: boolean) {
    [target, number] = [undefined, isErased ? '' : number];
  }
</script>

{#snippet cases(summaries: CaseSummary[], none: string)}
  <div class={['card', { list: summaries.length }]}>
    {#each summaries as summary (summary.id)}
      <CaseRow {summary} onclick={() => shell.go({ screen: 'cases', id: summary.id })} />
    {:else}<p class="muted">{none}</p>{/each}
  </div>
{/snippet}

<section class="card stack tight">
  <h2>{t.periods}</h2>
  <p class="muted">{t.periodsHint}</p>
  <SectionForm {form} testable={false}>
    <div class="periods">
      {#each PROVIDERS as key (key)}
        <Field
          label={providerNames[key]}
          name={key}
          inputmode="numeric"
          error={form.error(key)}
          bind:value={() => form.value(key), (typed) => form.type(key, typed ?? '')}
        />
      {/each}
    </div>
  </SectionForm>
</section>

<form class="card row person" onsubmit={review}>
  <div class="grow">
    <h2>{t.person}</h2>
    <p class="muted">{t.personHint}</p>
  </div>
  <Field label={t.idNumber} bind:value={number} />
  <Button type="submit" icon={Trash} disabled={!number.trim()}>{t.review}</Button>
</form>

<ProblemNotice problem={standing.problem} />
{#if standing.value}
  {@const { past_retention, due, held, erasures } = standing.value}
  <div class="pair">
    <section class="stack tight">
      <div class="row">
        <h2 class="grow">{t.due}</h2>
        {#if past_retention}<button class="link" onclick={() => (target = { kind: 'due' })}>
            {t.eraseDue(past_retention)}
          </button>{/if}
      </div>
      {@render cases(due, t.noneDue)}
    </section>
    <section class="stack tight">
      <h2>{t.held}</h2>
      {@render cases(held, t.noneHeld)}
    </section>
  </div>
  {#if erasures.length}
    <section class="stack tight">
      <h2>{t.erasures}</h2>
      <ul class="card stack tight">
        {#each erasures as erasure (erasure.number)}
          {@const numbers = erasure.cases
            .slice(0, 12)
            .map((one) => `#${one.number}`)
            .join(', ')}
          <li>
            <p class="written">{erasure.reason}</p>
            <small class="muted">
              {[
                when(erasure.at),
                erasure.officer,
                t.cases(erasure.cases.length),
                numbers,
                t.documents(erasure.documents),
              ]
                .filter(Boolean)
                .join(' · ')}
            </small>
          </li>
        {/each}
      </ul>
    </section>
  {/if}
{/if}

{#if target}<EraseDialog {target} onclose={close} />{/if}

<style>
  .periods {
    display: grid;
    grid-template-columns: repeat(5, minmax(0, 1fr));
    gap: 12px;
  }
  .person {
    align-items: end;
  }
  .list {
    max-height: 320px;
    overflow: auto;
  }
</style>
