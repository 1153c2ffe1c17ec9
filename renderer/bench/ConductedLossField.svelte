<script lang="ts">
  import type { Bench } from '../../shared/bench/bench';
  import NumberField from '../components/forms/NumberField.svelte';
  import CableFileButton from './calibration/CableFileButton.svelte';

  let { loss = $bindable(), read = $bindable() }: { loss: Bench['conductedLossDb']; read: Bench['conductedLossRead'] } =
    $props();
  const placeholder = $derived(Array.isArray(loss) ? `from ${read?.file ?? 'a table'}` : 'none');
</script>

<NumberField
  label="Conducted cable loss, dB"
  path="conductedLossDb"
  {placeholder}
  width={Math.min(placeholder.length + 2, 60)}
  bind:value={() => (Array.isArray(loss) ? undefined : loss), (lossDb) => ([loss, read] = [lossDb, undefined])}
/>
<CableFileButton onread={(cable) => ([loss, read] = [cable.rows, cable.read])} />
