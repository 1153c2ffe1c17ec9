<script lang="ts" generics="Value">
  let {
    value = $bindable(),
    label,
    options,
  }: { value: Value; label: string; options: readonly (readonly [Value, string])[] } = $props();
</script>

<div role="group" aria-label={label}>
  {#each options as [option, text] (text)}
    <button type="button" class="small" aria-pressed={option === value} onclick={() => (value = option)}>{text}</button>
  {/each}
</div>

<style>
  div {
    display: flex;
    gap: 2px;
    margin-right: 6px;
  }
</style>
