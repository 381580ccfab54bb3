<script lang="ts">
  import type { Attachment } from 'svelte/attachments';
  import { Check, FileText, Smartphone } from '../../lib/icons';
  import { t } from './messages';

  /** The page is rebuilt from these and its text, so none of its markup or scripts reaches the window. */
  const KEPT = ['p', 'strong', 'small', 'ol', 'li', 'dl', 'dt', 'dd', 'code', 'pre'];
  const DRAWN_AS_BLOCKS = ['main', 'h1', 'h2', 'form', 'fieldset', 'legend', 'label', 'div'];

  /** `button` is the start of the words of the one that may be pressed. */
  let { page, button, onpress }: { page: string; button: string | null; onpress: () => void } = $props();
  const body = $derived(new DOMParser().parseFromString(page, 'text/html').body);
  const target = $derived(
    button && [...body.querySelectorAll('button')].find((one) => one.textContent?.startsWith(button)),
  );
  const kindOf = (element: Element) => [
    `as-${element.localName}`,
    element.classList.contains('notice') && 'as-notice',
  ];
  const reveal: Attachment = (pressable) => pressable.scrollIntoView({ block: 'nearest' });
</script>

{#snippet contents(parent: Node)}
  {#each parent.childNodes as node (node)}
    {#if node instanceof Text}
      {node.data}
    {:else if node instanceof HTMLImageElement}
      {#if node.getAttribute('src')?.startsWith('data:image/')}<img
          src={node.getAttribute('src')}
          alt=""
        />{/if}
    {:else if node instanceof HTMLInputElement}
      {#if node.type === 'checkbox'}
        <span class="tick">
          {#if node.checked}<Check />{/if}
        </span>
      {:else if node.type !== 'hidden'}
        <span class="as-input">{node.type === 'password' ? '••••••••' : node.value}</span>
      {/if}
    {:else if node instanceof HTMLIFrameElement}
      <span class="as-document"><FileText />{t.document}</span>
    {:else if node === target}
      <button class="as-button" onclick={onpress} {@attach reveal}>{@render contents(node)}</button>
    {:else if node instanceof Element && !['script', 'style'].includes(node.localName)}
      {@const tag = KEPT.includes(node.localName)
        ? node.localName
        : DRAWN_AS_BLOCKS.includes(node.localName)
          ? 'div'
          : 'span'}
      <svelte:element this={tag} class={kindOf(node)}>{@render contents(node)}</svelte:element>
    {/if}
  {/each}
{/snippet}

<div class="phone">
  {#key page}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
    <div class="glass" lang={page ? 'es' : undefined} tabindex="0">
      {#if page}<div class={{ 'as-main': !body.querySelector('main') }}>
          {@render contents(body)}
        </div>{:else}<p class="idle"><Smartphone />{t.idle}</p>{/if}
    </div>
  {/key}
</div>

<style>
  /* A provider's page, which has its own colours in either theme. */
  .phone {
    flex: 1;
    min-height: 0;
    max-height: 620px;
    margin: 8px 16px 12px;
    overflow: hidden;
    font-size: 12.5px;
    color: #1d2330;
    background: #fff;
    border: 7px solid #2b303c;
    border-radius: 28px;
  }
  .glass {
    height: 100%;
    overflow: hidden auto;
    overflow-wrap: anywhere;
    scroll-padding: 24px;
  }
  .idle {
    display: grid;
    place-content: center;
    justify-items: center;
    gap: 6px;
    height: 100%;
    color: #596273;
  }
  .as-notice {
    padding: 8px 14px;
    font-size: 11px;
    color: #4d3800;
    text-align: center;
    background: #ffe9a8;
  }
  .as-main {
    padding: 12px 12px 16px;
  }
  .as-main :is(.as-p, .as-dl, .as-ol) {
    margin-block: 4px;
  }
  .as-ol {
    padding-left: 18px;
    list-style: decimal;
  }
  .as-h1 {
    font-size: 17px;
    font-weight: 680;
    line-height: 1.25;
  }
  .as-h2 {
    margin-top: 10px;
    font-weight: 640;
  }
  .as-dt,
  .as-legend,
  .as-a {
    font-size: 11px;
    color: #596273;
  }
  .as-fieldset {
    margin-top: 8px;
    padding: 6px 8px;
    font-size: 11px;
    border: 1px dashed #aab2c0;
    border-radius: 8px;
  }
  .as-button,
  .as-input,
  .as-document {
    display: flow-root;
    width: 100%;
    min-height: 30px;
    margin-top: 6px;
    padding: 5px 10px;
    border: 1px solid #aab2c0;
    border-radius: 8px;
  }
  .as-document {
    display: grid;
    justify-items: center;
    padding: 18px;
    color: #596273;
    background: #eef1f5;
  }
  button.as-button {
    font-weight: 600;
    color: #fff;
    background: #1f4f9c;
    box-shadow: 0 0 0 3px #1f4f9c55;
  }
  .as-button .as-small {
    display: block;
    font-size: 10.5px;
  }
  img {
    float: left;
    width: 32px;
    height: 32px;
    margin-right: 8px;
    object-fit: cover;
    border-radius: 50%;
  }
  .tick {
    display: inline-flex;
    width: 13px;
    height: 13px;
    vertical-align: -2px;
    border: 1px solid #596273;
    border-radius: 3px;
  }
  .tick :global(svg) {
    width: 11px;
    height: 11px;
  }
</style>
