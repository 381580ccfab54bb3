<script lang="ts">
  import type { Snippet } from 'svelte';
  import Field from '../../components/Field.svelte';
  import Notice from '../../components/Notice.svelte';
  import ProblemNotice from '../../components/ProblemNotice.svelte';
  import Select from '../../components/Select.svelte';
  import SignInCard from '../../components/SignInCard.svelte';
  import Ticks from '../../components/Ticks.svelte';
  import { live } from '../../lib/async.svelte';
  import { call } from '../../lib/backend';
  import { getDesk } from '../../lib/desk';
  import { shell } from '../../lib/shell.svelte';
  import { t as bmonkey } from '../request/bmonkey/messages';
  import { idg, modules } from '../request/messages';
  import NotSetUp from '../request/NotSetUp.svelte';
  import { MODULES } from '../request/request.svelte';
  import TemplatePicker from '../request/TemplatePicker.svelte';
  import { takesFiles } from './batch.svelte';
  import { t } from './messages';

  /** `children` follows the options, once the provider is set up. */
  let { children }: { children: Snippet } = $props();
  const { kind, options } = getDesk().batch.draft;

  const standing = live(async () => {
    if (kind === 'idg') {
      const { missing, chooses_modules } = await call('idg_readiness');
      if (!chooses_modules && options.modules?.length !== MODULES.length) options.modules = [...MODULES];
      return { isSetUp: !missing, choosesModules: chooses_modules };
    }
    if (kind === 'soyio') return { isSetUp: !(await call('soyio_readiness')).missing };
    if (kind === 'bmonkey') {
      const isSetUp = !(await call('bmonkey_readiness')).missing;
      const templates = isSetUp ? await call('form_templates') : [];
      if (templates.length === 1) options.template = templates[0]?.code ?? '';
      return { isSetUp, templates };
    }
    const { readiness, sign_in } = await call('agetic_status');
    return { isSetUp: kind === 'verify' ? readiness.can_verify : !readiness.missing, signIn: sign_in };
  });
</script>

<ProblemNotice problem={standing.problem} />
{#if standing.value?.isSetUp === false}
  <NotSetUp provider={takesFiles(kind) ? 'agetic' : kind} />
{:else if standing.value}
  {@const { choosesModules, templates, signIn } = standing.value}
  {#if choosesModules}
    <Ticks
      label={idg.modules}
      name="modules"
      options={Object.fromEntries(MODULES.map((module) => [module, modules[module]]))}
      bind:value={() => options.modules ?? [], (ticked) => (options.modules = ticked)}
    />
  {:else if kind === 'soyio'}
    <TemplatePicker bind:id={options.template} brief />
  {:else if templates?.length}
    <Select
      label={t.template}
      none={t.chooseTemplate}
      options={templates.map(({ code, name }) => [code, name])}
      bind:value={() => options.template || null, (code) => (options.template = code ?? '')}
    />
  {:else if templates}
    <Notice tone="warn">
      {bmonkey.noTemplates}
      {#snippet action()}
        <button class="link" onclick={() => shell.go({ screen: 'bmonkey', page: 'templates' })}>
          {bmonkey.addTemplate}
        </button>
      {/snippet}
    </Notice>
  {:else if kind === 'approve' && signIn}
    <SignInCard status={signIn} />
    <Field label={t.description} hint={t.descriptionHint} bind:value={options.description} />
  {:else if kind === 'verify'}
    <label class="check"><input type="checkbox" bind:checked={options.keep} />{t.keep}</label>
  {/if}
  {@render children()}
{/if}
