<script lang="ts">
  import type { Bench } from '../../shared/bench/bench';
  import FileButton from '../components/forms/FileButton.svelte';
  import NumberField from '../components/forms/NumberField.svelte';
  import { app } from '../lib/app.svelte';
  import { toSentFile } from '../lib/files';
  import { call } from '../lib/workstation';

  let { loss = $bindable() }: { loss: Bench['conductedLossDb'] } = $props();

  const read = (file: File) =>
    app.attempt(async () => (loss = await call('readCableLoss', { file: await toSentFile(file) })));
</script>

<NumberField
  label="Conducted cable loss, dB"
  path="conductedLossDb"
  placeholder={Array.isArray(loss) ? 'from a table' : 'none'}
  bind:value={() => (Array.isArray(loss) ? undefined : loss), (lossDb) => (loss = lossDb)}
/>
<FileButton text="Cable loss from a file…" onfiles={([file]) => read(file!)} />
