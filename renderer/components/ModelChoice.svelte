<script lang="ts">
  import type { LinkSettings } from '../../shared/model/link';
  import SelectField from './SelectField.svelte';

  let { value = $bindable() }: { value: LinkSettings['frequencyModel'] } = $props();
</script>

<SelectField
  label="Frequency model"
  term="Frequency model"
  options={[
    ['rounded', 'whole N_fd'],
    ['unrounded', 'unrounded'],
  ]}
  bind:value
/>
