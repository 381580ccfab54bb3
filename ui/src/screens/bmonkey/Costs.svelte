<script lang="ts">
  import Empty from '../../components/Empty.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { acai, month, whole } from '../../lib/format';
  import { say } from '../../lib/i18n';
  import { Coins } from '../../lib/icons';
  import { shell } from '../../lib/shell.svelte';
  import { costs as t } from './messages';

  const spending = live(() => call('spending'));
  const orDash = (amount: number) => (amount ? whole(amount) : '–');
</script>

<ProblemNotice problem={spending.problem} />
{#if spending.value}
  {@const { budget, months } = spending.value}
  <section class="card stack tight">
    <div class="row">
      {#if budget}
        <h2>{t.budget}</h2>
        <span class="grow muted">{t.spentOf(whole(budget.spent), acai(budget.limit))}</span>
      {:else}
        <span class="grow muted">{t.noBudget}</span>
      {/if}
      <button class="link" onclick={() => shell.go({ screen: 'settings', section: 'bmonkey' })}>
        {t.setBudget}
      </button>
    </div>
    {#if budget}<progress aria-label={t.budget} value={budget.spent} max={budget.limit}></progress>{/if}
  </section>
  {#each months as { operations, savings, reported, estimated, ...entry } (entry.month)}
    <section class="card stack tight">
      <h2 class="row"><span class="grow">{month(entry.month)}</span>{acai(reported + estimated)}</h2>
      <table>
        <thead>
          <tr>
            <th>{t.operation}</th>
            {#each [t.calls, t.reported, t.estimated] as title (title)}<th class="number">{title}</th>{/each}
          </tr>
        </thead>
        <tbody>
          {#each operations as spent (spent.operation)}
            <tr>
              <td>{say(spent.label)}</td>
              {#each [spent.calls, spent.reported, spent.estimated] as amount, index (index)}<td
                  class="number"
                >
                  {orDash(amount)}
                </td>{/each}
            </tr>
          {/each}
        </tbody>
        <tfoot>
          <tr>
            <td colspan="2">{t.total}</td>
            <td class="number">{orDash(reported)}</td>
            <td class="number">{orDash(estimated)}</td>
          </tr>
        </tfoot>
      </table>
      {#if savings}
        <Notice tone={savings.saved > 0 ? 'good' : 'plain'}>
          <strong>{(savings.saved < 0 ? t.lost : t.saved)(acai(Math.abs(savings.saved)))}</strong>
          {t.reuses(savings.reuses)}: {t.against(acai(savings.cost), acai(savings.full_kyc))}
        </Notice>
      {/if}
    </section>
  {:else}
    <div class="card"><Empty icon={Coins} title={t.none} hint={t.noneHint} /></div>
  {/each}
  {#if months.length}<small class="muted">{t.scope}</small>{/if}
{/if}

<style>
  th.number {
    width: 110px;
  }
  tfoot td {
    font-weight: 600;
    border: 0;
  }
</style>
