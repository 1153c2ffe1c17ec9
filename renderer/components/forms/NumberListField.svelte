<script lang="ts">
  import type { FieldProps } from './Field.svelte';
  import TextField from './TextField.svelte';

  /** Whole numbers with any separator. A word that is no number gives NaN, which every schema refuses. */
  let { values = $bindable(), ...field }: FieldProps & { values: number[]; placeholder?: string } = $props();

  const valuesOf = (text: string) =>
    text
      .split(/[\s,;]+/)
      .filter(Boolean)
      .map(Number);
  let typed = $state('');
</script>

<TextField
  {...field}
  aria-invalid={values.some(Number.isNaN)}
  bind:value={
    () => (valuesOf(typed).join() === values.join() ? typed : values.join(', ')),
    (text) => (values = valuesOf((typed = text ?? '')))
  }
/>
