<script lang="ts">
  import type { Plan } from '../../shared/plan';
  import { roundTo } from '../../shared/units';
  import NumberField from './NumberField.svelte';

  let { stepped = $bindable() }: { stepped: Partial<Plan['stepped']> } = $props();
  const scaled = (value: number | undefined, factor: number) =>
    value === undefined ? value : roundTo(value * factor, 12);
</script>

<NumberField label="Positions" placeholder="800" bind:value={stepped.positions} />
<NumberField
  label="BLER, %"
  term="BLER"
  placeholder="1"
  bind:value={() => scaled(stepped.bler, 100), (percent) => (stepped.bler = scaled(percent, 0.01))}
/>
