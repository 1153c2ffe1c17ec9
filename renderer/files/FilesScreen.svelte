<script lang="ts">
  import { untrack } from 'svelte';
  import ReportButton from '../components/results/ReportButton.svelte';
  import KeepDialog from './KeepDialog.svelte';
  import { validate } from '../../shared/base/validate';
  import { fileSettingsSchema, relateFiles } from '../../shared/files/file-request';
  import { blerSchema } from '../../shared/model/cell';
  import { Answer } from '../lib/answer.svelte';
  import { call } from '../lib/workstation';
  import { opened, openFile, references } from './open-file.svelte';
  import { takeSetUp } from './open-file.svelte';
  import AnalysisView from '../components/results/AnalysisView.svelte';
  import FileButton from '../components/forms/FileButton.svelte';
  import Notice from '../components/basic/Notice.svelte';
  import ColumnPreview from './ColumnPreview.svelte';
  import FileSettingsForm from './FileSettingsForm.svelte';

  const reading = new Answer(
    () =>
      opened.file &&
      call('readFile', {
        file: opened.file,
        settings: validate(fileSettingsSchema, $state.snapshot(opened.settings), 'form'),
      }),
  );
  $effect(() => {
    const setUp = reading.value?.preview?.setUp;
    untrack(() => takeSetUp(setUp));
  });
  const others = $derived(
    references.filter(
      ({ file, settings }) => file.base64 !== opened.file?.base64 || settings.curve !== opened.settings.curve,
    ),
  );
  const analysis = $derived(
    reading.value?.analysis &&
      relateFiles(
        reading.value.analysis,
        others.map((other) => other.analysis),
        blerSchema.safeParse(opened.settings.bler).data ?? blerSchema.parse(undefined),
      ),
  );
  let isKeeping = $state(false);

  const report = () =>
    call('reportFile', {
      file: opened.file!,
      settings: opened.settings,
      references: others.map(({ file, settings }) => ({ file, settings })),
    });

  function onpaste({ target, clipboardData }: ClipboardEvent) {
    const text = clipboardData?.getData('text/plain') ?? '';
    if (!(target instanceof HTMLInputElement) && text.trim()) void openFile(new File([text], 'Pasted cells'));
  }

  /** The form has a field for each flag that a message names. */
  const withoutFlags = (message: string) => message.replace(/ \((such as )?--[^)]*\)/g, '');
</script>

<svelte:document {onpaste} />
{#if isKeeping}<KeepDialog onclose={() => (isKeeping = false)} />{/if}

<div class="screen" aria-busy={reading.isPending}>
  <header class="row">
    <h1 class="clipped fill">{opened.file?.name ?? 'Files'}</h1>
    {#each references as { file: { name } }, index (index)}
      <button
        class="small"
        title="Stop reading other files against this one"
        onclick={() => references.splice(index, 1)}
      >
        Reference: {name.slice(0, 24)} ×
      </button>
    {/each}
    {#if analysis && !analysis.problem && others.length === references.length}
      <button
        title="Read the next files against this one, for antenna efficiency, both methods' discrepancy or measured gain"
        onclick={() =>
          references.push({
            file: opened.file!,
            settings: $state.snapshot(opened.settings),
            analysis: reading.value!.analysis!,
          })}
      >
        Use as reference
      </button>
    {/if}
    {#if analysis && !analysis.problem}
      <button onclick={() => (isKeeping = true)}>Keep to compare…</button>
      <ReportButton make={report} />
    {/if}
    <FileButton primary text="Open a file…" onfiles={([file]) => openFile(file!)} />
  </header>
  {#if opened.file}
    <FileSettingsForm preview={reading.value?.preview ?? null} />
    {#if analysis}
      <AnalysisView analysis={{ ...analysis, warnings: analysis.warnings.map(withoutFlags) }} />
    {:else if reading.error ?? reading.value?.problem}
      <Notice tone="bad">{withoutFlags(reading.error ?? reading.value?.problem ?? '')}</Notice>
    {/if}
    {#if reading.value?.preview}<ColumnPreview preview={reading.value.preview} />{/if}
  {:else}
    <div class="panel fill empty">
      <h2>Open a curve, drop it here, or paste cells from a spreadsheet</h2>
      <p>
        A text file or an XLSX workbook with a level in dBm and a throughput, error rate or block count on each row, or
        with received power samples for TRP. It gets the same chart and figures as a live measurement.
      </p>
    </div>
  {/if}
</div>
