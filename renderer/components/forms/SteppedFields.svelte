<script lang="ts">
  import type { Plan } from '../../../shared/campaign/plan';
  import NumberField from './NumberField.svelte';
  import PercentField from './PercentField.svelte';

  let { stepped = $bindable() }: { stepped: Partial<Plan['stepped']> } = $props();
</script>

<NumberField label="Positions" placeholder="800" bind:value={stepped.positions} />
<PercentField label="BLER, %" term="BLER" placeholder="1" bind:ratio={stepped.bler} />
