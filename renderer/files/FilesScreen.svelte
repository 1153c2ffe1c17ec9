<script lang="ts">
  import type { Analysis } from '../../shared/analysis/analysis';
  import { isFlatReference, relate } from '../../shared/analysis/related';
  import { fileSettingsSchema } from '../../shared/file-request';
  import { validate } from '../../shared/validate';
  import AnalysisView from '../components/AnalysisView.svelte';
  import FileButton from '../components/FileButton.svelte';
  import Notice from '../components/Notice.svelte';
  import { Answer } from '../lib/answer.svelte';
  import { call } from '../lib/workstation';
  import ColumnPreview from './ColumnPreview.svelte';
  import FileSettingsForm from './FileSettingsForm.svelte';
  import { opened, openFile, references } from './open-file.svelte';

  const reading = new Answer(
    () =>
      opened.file &&
      call('readFile', {
        file: opened.file,
        settings: validate(fileSettingsSchema, $state.snapshot(opened.settings), 'form'),
      }),
  );
  const analysis = $derived.by(() => {
    const own = reading.value?.analysis;
    const others = references.filter(({ name }) => name !== opened.file?.name).map((each) => each.analysis as Analysis);
    return own && relate(own, others, others.findLast(isFlatReference));
  });
  /** The form has a field for each flag that a message names. */
  const withoutFlags = (message: string) => message.replace(/ \((such as )?--[^)]*\)/g, '');
</script>

<div class="screen" aria-busy={reading.isPending}>
  <header class="row">
    <h1 class="clipped fill">{opened.file?.name ?? 'Files'}</h1>
    {#each references as { name }, index (index)}
      <button
        class="small"
        title="Stop reading other files against this one"
        onclick={() => references.splice(index, 1)}
      >
        Reference: {name.slice(0, 24)} ×
      </button>
    {/each}
    {#if analysis && !analysis.problem && !references.some(({ name }) => name === opened.file?.name)}
      <button
        title="Read the next files against this one, for antenna efficiency, both methods' discrepancy or measured gain"
        onclick={() => references.push({ name: opened.file!.name, analysis: reading.value!.analysis! })}
      >
        Use as reference
      </button>
    {/if}
    <FileButton primary text="Open a file…" onfiles={([file]) => openFile(file!)} />
  </header>
  {#if opened.file}
    <FileSettingsForm preview={reading.value?.preview ?? null} />
    {#if analysis}
      <AnalysisView {analysis} />
    {:else if reading.error ?? reading.value?.problem}
      <Notice tone="bad">{withoutFlags(reading.error ?? reading.value?.problem ?? '')}</Notice>
    {/if}
    {#if reading.value?.preview}<ColumnPreview preview={reading.value.preview} />{/if}
  {:else}
    <div class="panel fill empty">
      <h2>Open a curve, or drop it here</h2>
      <p>
        A table with a level in dBm and a throughput, error rate or block count on each row. It gets the same chart and
        figures as a live measurement.
      </p>
    </div>
  {/if}
</div>
