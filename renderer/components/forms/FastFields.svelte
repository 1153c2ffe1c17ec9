<script lang="ts">
  import type { Plan } from '../../../shared/campaign/plan';
  import SelectField from './SelectField.svelte';

  let { fast = $bindable() }: { fast: Plan['fast'] } = $props();
</script>

<SelectField
  label="Fast finds"
  options={[
    [false, 'TIS'],
    [true, 'TIS and gain'],
  ]}
  bind:value={fast.dwellAtGain}
/>
