<script lang="ts" generics="Value">
  interface Props {
    label: string;
    options: [Value, string][];
    value: Value;
    onchange: (value: Value) => void;
    hint?: string;
    name?: string;
    hideLabel?: boolean;
    disabled?: boolean;
  }

  let { label, options, value, onchange, hint, name, hideLabel = false, disabled = false }: Props = $props();
  const id = $props.id();
</script>

<fieldset {disabled} aria-label={label}>
  {#if !hideLabel}<legend>{label}</legend>{/if}
  <div class="options">
    {#each options as [option, words] (option)}
      <label>
        <input type="radio" name={name ?? id} checked={option === value} onchange={() => onchange(option)} />
        {words}
      </label>
    {/each}
  </div>
  {#if hint}<small class="muted">{hint}</small>{/if}
</fieldset>

<style>
  legend {
    margin-bottom: 4px;
    padding: 0;
    font-weight: 540;
  }
  .options {
    display: flex;
    width: fit-content;
    padding: 2px;
    background: var(--sunken);
    border-radius: var(--radius);
  }
  label {
    position: relative;
    padding: 4px 12px;
    color: var(--muted);
    white-space: nowrap;
    border-radius: 6px;
    cursor: pointer;
  }
  label:has(:checked) {
    color: var(--ink);
    background: var(--surface);
    box-shadow: 0 0 0 1px var(--line-strong);
  }
  label:has(:focus-visible) {
    outline: 2px solid var(--accent-ink);
  }
  input {
    position: absolute;
    opacity: 0;
    pointer-events: none;
  }
  small {
    display: block;
    margin-top: 4px;
  }
</style>
