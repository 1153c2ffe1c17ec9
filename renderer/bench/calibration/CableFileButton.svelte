<script lang="ts">
  import type { SentFile } from '../../../shared/api/api';
  import type { CableTable } from '../../../shared/bench/calibration/cable-loss';
  import FileButton from '../../components/forms/FileButton.svelte';
  import { app } from '../../lib/app.svelte';
  import { toSentFile } from '../../lib/files';
  import CableFileDialog from './CableFileDialog.svelte';

  const { onread }: { onread: (rows: CableTable, name: string) => void } = $props();

  let file = $state.raw<SentFile | null>(null);

  function use(rows: CableTable) {
    const { name } = file!;
    file = null;
    onread(rows, name);
  }
</script>

<FileButton
  text="Cable loss from a file…"
  onfiles={([chosen]) => app.attempt(async () => (file = await toSentFile(chosen!)))}
/>
{#if file}<CableFileDialog {file} onuse={use} onclose={() => (file = null)} />{/if}
