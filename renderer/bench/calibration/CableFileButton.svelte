<script lang="ts">
  import type { SentFile } from '../../../shared/api/api';
  import FileButton from '../../components/forms/FileButton.svelte';
  import { app } from '../../lib/app.svelte';
  import { toSentFile } from '../../lib/files';
  import CableFileDialog from './CableFileDialog.svelte';
  import type { CableFromFile } from './calibration-job.svelte';

  const { onread }: { onread: (cable: CableFromFile) => void } = $props();

  let file = $state.raw<SentFile | null>(null);

  function use(cable: CableFromFile) {
    file = null;
    onread(cable);
  }
</script>

<FileButton
  text="Cable loss from a file…"
  onfiles={([chosen]) => app.attempt(async () => (file = await toSentFile(chosen!)))}
/>
{#if file}<CableFileDialog {file} onuse={use} onclose={() => (file = null)} />{/if}
