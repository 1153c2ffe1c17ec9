<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import Field, { type FieldProps } from './Field.svelte';

  type Props = FieldProps & Omit<HTMLInputAttributes, 'width' | 'value'> & { value: string | undefined };
  let { value = $bindable(), label, term, path, group, width = 16, ...attributes }: Props = $props();
</script>

<Field {label} {term} {path} {group} {width}>
  {#snippet children(control)}<input {...attributes} {...control} bind:value />{/snippet}
</Field>
