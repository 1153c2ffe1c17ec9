<script lang="ts">
  import type { Bench } from '../../shared/bench/bench';
  import NumberField from '../components/forms/NumberField.svelte';
  import CableFileButton from './calibration/CableFileButton.svelte';

  let { loss = $bindable() }: { loss: Bench['conductedLossDb'] } = $props();
</script>

<NumberField
  label="Conducted cable loss, dB"
  path="conductedLossDb"
  placeholder={Array.isArray(loss) ? 'from a table' : 'none'}
  bind:value={() => (Array.isArray(loss) ? undefined : loss), (lossDb) => (loss = lossDb)}
/>
<CableFileButton onread={(rows) => (loss = rows)} />
