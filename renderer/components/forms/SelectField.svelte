<script lang="ts" generics="Value">
  import Field, { type FieldProps } from './Field.svelte';

  let {
    value = $bindable(),
    options,
    ...field
  }: FieldProps & { value: Value; options: readonly (readonly [Value, string])[] } = $props();
</script>

<Field {...field}>
  {#snippet children(control)}
    <select {...control} onchange={({ currentTarget }) => (value = options[currentTarget.selectedIndex]![0])}>
      {#each options as [option, text], index (index)}<option selected={option === value}>{text}</option>{/each}
    </select>
  {/snippet}
</Field>
