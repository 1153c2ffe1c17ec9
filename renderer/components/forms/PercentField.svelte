<script lang="ts">
  import { roundTo } from '../../../shared/base/units';
  import type { FieldProps } from './Field.svelte';
  import NumberField from './NumberField.svelte';

  /** A ratio that is typed in per cent. */
  let { ratio = $bindable(), ...field }: FieldProps & { ratio: number | undefined; placeholder?: string } = $props();
  const scaled = (value: number | undefined, factor: number) =>
    value === undefined ? value : roundTo(value * factor, 12);
</script>

<NumberField {...field} isPercent bind:value={() => scaled(ratio, 100), (percent) => (ratio = scaled(percent, 0.01))} />
