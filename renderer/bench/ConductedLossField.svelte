<script lang="ts">
  import type { Bench } from '../../shared/bench/bench';
  import NumberField from '../components/forms/NumberField.svelte';
  import CableFileButton from './calibration/CableFileButton.svelte';

  let { loss = $bindable(), read = $bindable() }: { loss: Bench['conductedLossDb']; read: Bench['conductedLossRead'] } =
    $props();
</script>

<NumberField
  label="Conducted cable loss, dB"
  path="conductedLossDb"
  placeholder={Array.isArray(loss) ? `from ${read?.file ?? 'a table'}` : 'none'}
  bind:value={() => (Array.isArray(loss) ? undefined : loss), (lossDb) => ([loss, read] = [lossDb, undefined])}
/>
<CableFileButton onread={(cable) => ([loss, read] = [cable.rows, cable.read])} />
