<script lang="ts">
  import { untrack } from 'svelte';
  import { faultsOf } from '../../shared/base/field-faults';
  import { validate } from '../../shared/base/validate';
  import { fileSettingsSchema, relateFiles } from '../../shared/files/file-request';
  import { withoutFlags } from '../../shared/base/without-flags';
  import Notice from '../components/basic/Notice.svelte';
  import FileButton from '../components/forms/FileButton.svelte';
  import { FormFaults } from '../components/forms/form-faults.svelte';
  import AnalysisView from '../components/results/AnalysisView.svelte';
  import ReportButton from '../components/results/ReportButton.svelte';
  import { call } from '../lib/workstation';
  import ColumnPreview from './ColumnPreview.svelte';
  import KeepDialog from './KeepDialog.svelte';
  import NoResult from './NoResult.svelte';
  import { isOpen, opened, openFile } from './open-file.svelte';
  import { reading } from './reading.svelte';
  import ReadingFields from './ReadingFields.svelte';
  import SetUpFields from './SetUpFields.svelte';
  import WhatWasRead from './WhatWasRead.svelte';

  const settings = $derived(fileSettingsSchema.safeParse(opened.stated).data ?? null);
  const formFaults = $derived(faultsOf(() => validate(fileSettingsSchema, opened.stated, 'form')));
  /** A field of numbers does not take the word that its setting may also be. */
  const faults = new FormFaults(() =>
    formFaults.map(({ path, message }) => ({ path, message: message.replace(/,? or "\w+"$/, '') })),
  );
  $effect.pre(() => {
    const asked = [opened.file, settings] as const;
    untrack(() => asked[0] && reading.follow(asked[0], asked[1]));
  });

  const others = $derived(opened.references.filter((reference) => !isOpen(reference)));
  const own = $derived(reading.progress || reading.value?.choices.length ? null : reading.value?.analysis);
  const analysis = $derived(
    own &&
      settings &&
      relateFiles(
        own,
        others.map((other) => other.analysis),
        settings.bler,
      ),
  );
  const preview = $derived(reading.value?.preview ?? null);
  let isKeeping = $state(false);

  function useAsReference() {
    const file = opened.file!;
    const reference = { file, settings: settings!, analysis: { ...own!, read: { ...own!.read, file: file.name } } };
    opened.references = [...opened.references, reference];
  }

  const report = () =>
    call('reportFile', {
      file: opened.file!,
      settings: settings!,
      references: others.map(({ file, settings }) => ({ file, settings })),
    });

  function onpaste({ target, clipboardData }: ClipboardEvent) {
    const text = clipboardData?.getData('text/plain') ?? '';
    if (!(target instanceof HTMLInputElement) && text.trim()) void openFile(new File([text], 'Pasted cells'));
  }
</script>

<svelte:document {onpaste} />
{#if isKeeping}<KeepDialog onclose={() => (isKeeping = false)} />{/if}

<div class="screen" aria-busy={reading.isPending}>
  <header class="row">
    <h1 class="clipped fill">{opened.file?.name ?? 'Files'}</h1>
    {#each opened.references as reference (reference)}
      <button
        class="small"
        title="Stop reading other files against this one"
        onclick={() => (opened.references = opened.references.filter((other) => other !== reference))}
      >
        Reference: {reference.file.name.slice(0, 24)} ×
      </button>
    {/each}
    {#if analysis && !analysis.problem}
      {#if others.length === opened.references.length}
        <button
          title="Read the next files against this one, for antenna efficiency, both methods' discrepancy or measured gain"
          disabled={reading.isPending}
          onclick={useAsReference}
        >
          Use as reference
        </button>
      {/if}
      <button disabled={reading.isPending} onclick={() => (isKeeping = true)}>Keep to compare…</button>
      <ReportButton make={report} disabled={reading.isPending} />
    {/if}
    <FileButton primary text="Open a file…" onfiles={([file]) => openFile(file!)} />
  </header>
  {#if opened.file}
    <section class="panel stack form" aria-label="Settings">
      <SetUpFields />
      <ReadingFields {preview} />
    </section>
    {#each faults.unplaced as fault (fault)}<Notice tone="bad">{fault}</Notice>{/each}
    {#if analysis}
      <AnalysisView
        analysis={{
          ...analysis,
          problem: analysis.problem && withoutFlags(analysis.problem),
          warnings: analysis.warnings.map(withoutFlags),
        }}
      />
    {:else}
      <NoResult />
    {/if}
    {#if preview}
      <div class="read" class:alone={!analysis}>
        <ColumnPreview {preview} read={analysis?.read.columns ?? []} />
        {#if analysis}<WhatWasRead read={analysis.read} alsoRead={analysis.alsoRead ?? []} />{/if}
      </div>
    {/if}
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

<style>
  .form {
    flex: none;
    gap: 2px;
    padding-block: 4px 8px;
  }
  .read {
    display: grid;
    flex: none;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) minmax(0, 1fr);
    gap: 8px;
    max-height: 24vh;
  }
  .read > :global(.panel:last-child:not(:first-child)) {
    padding-block: 4px;
  }
  .alone {
    grid-template-columns: minmax(0, 1fr);
    max-height: 40vh;
  }
</style>
