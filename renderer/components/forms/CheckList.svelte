<script lang="ts" generics="Value">
  import { faultAtLabel } from '../../../shared/base/field-faults';
  import FaultText from './FaultText.svelte';
  import { faultAt } from './form-faults.svelte';

  /** The chosen values keep the order of the options. */
  let {
    values = $bindable(),
    label,
    options,
    path,
  }: { values: Value[]; label: string; path?: string; options: readonly (readonly [Value, string])[] } = $props();
  const fault = $derived.by(faultAt(() => ({ path })));

  function toggle(toggled: Value) {
    values = options.map(([option]) => option).filter((option) => values.includes(option) !== (option === toggled));
  }
</script>

<fieldset>
  <legend class="muted small">{label}</legend>
  <div class="fields">
    {#each options as [option, text] (text)}
      <label><input type="checkbox" checked={values.includes(option)} onchange={() => toggle(option)} />{text}</label>
    {/each}
  </div>
  {#if fault}<FaultText text={faultAtLabel(label, fault)} />{/if}
</fieldset>

<style>
  legend {
    padding: 0;
  }
  label {
    display: flex;
    align-items: center;
    gap: 2px;
    min-height: 29px;
    margin-right: 4px;
  }
</style>
