<script lang="ts">
  import { parseTypedNumber } from '../../../shared/base/format';
  import Field, { type FieldProps } from './Field.svelte';

  /** Empty gives undefined. Text that is no number gives NaN, which every schema refuses: the old value must not live on unseen. */
  let {
    value = $bindable(),
    placeholder,
    width = 7,
    ...field
  }: FieldProps & { value: number | undefined; placeholder?: string } = $props();

  const valueOf = (text: string) => (text.trim() === '' ? undefined : (parseTypedNumber(text) ?? NaN));
  let typed = $state('');
  const shown = $derived(Object.is(valueOf(typed), value) ? typed : String(value ?? ''));

  function oninput({ currentTarget: input }: { currentTarget: HTMLInputElement }) {
    typed = input.value;
    value = valueOf(typed);
    input.setCustomValidity(Number.isNaN(value) ? `${field.label} must be a number, such as 1.5 or 1,5.` : '');
  }
</script>

<Field {...field} {width}>
  {#snippet children(control)}
    <input aria-invalid={Number.isNaN(value)} {...control} inputmode="decimal" value={shown} {placeholder} {oninput} />
  {/snippet}
</Field>
