<script lang="ts" generics="Value">
  /** The chosen values keep the order of the options. */
  let {
    values = $bindable(),
    label,
    options,
  }: { values: Value[]; label: string; options: readonly (readonly [Value, string])[] } = $props();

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
