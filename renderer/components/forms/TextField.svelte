<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import Field, { type FieldProps } from './Field.svelte';

  type Props = FieldProps & Omit<HTMLInputAttributes, 'width' | 'value'> & { value: string | undefined };
  let { value = $bindable(), label, term, width = 16, ...attributes }: Props = $props();
</script>

<Field {label} {term} {width}>
  {#snippet children(control)}<input {...control} {...attributes} bind:value />{/snippet}
</Field>
