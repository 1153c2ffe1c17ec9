<script lang="ts">
  import { faultsOf } from '../../../shared/base/field-faults';
  import { validate } from '../../../shared/base/validate';
  import { fileSetSettingsSchema, referenceSettingsSchema } from '../../../shared/bench/calibration/settings';
  import { bandSwept, sweepSpanOf } from '../../../shared/bench/band-coverage';
  import { bandOf, BANDS } from '../../../shared/lte/bands';
  import FileButton from '../../components/forms/FileButton.svelte';
  import { FormFaults } from '../../components/forms/form-faults.svelte';
  import Notice from '../../components/basic/Notice.svelte';
  import NumberField from '../../components/forms/NumberField.svelte';
  import SelectField from '../../components/forms/SelectField.svelte';
  import TextField from '../../components/forms/TextField.svelte';
  import RfButton from '../../components/shell/RfButton.svelte';
  import { app } from '../../lib/app.svelte';
  import { job } from './calibration-job.svelte';
  import CalibrationReview from './CalibrationReview.svelte';
  import PortChoice from './PortChoice.svelte';
  import RefusedFiles from './RefusedFiles.svelte';

  const { benchId, loadings, onsaved }: { benchId: string; loadings: string[]; onsaved: (benchId: string) => void } =
    $props();

  const spanOf = (band: number | null) => (band === null ? {} : sweepSpanOf(bandOf(band)));

  const listId = $props.id();
  const loading = $derived(job.loading ?? loadings[0] ?? 'usual');
  const { sweep, narrowed } = job;
  const band = $derived(bandSwept(sweep.startMhz, sweep.stopMhz)?.band ?? null);
  const bench = $derived(app.benches.find(({ id }) => id === benchId)?.bench);

  const measuring = $derived({ ...sweep, referenceEfficiencyDb: job.referenceEfficiencyDb });
  const reading = $derived({ ...narrowed, referenceEfficiencyDb: job.referenceEfficiencyDb });
  const sweepFaults = $derived(
    faultsOf(() => validate(referenceSettingsSchema, { ...measuring, loading }, 'measurement')),
  );
  const fileFaults = $derived(faultsOf(() => validate(fileSetSettingsSchema, reading, 'calibration')));
  // Both ways have a start and a stop.
  const faults = new FormFaults(() => [
    ...sweepFaults,
    ...fileFaults.map((fault) => (fault.path.endsWith('Mhz') ? { ...fault, path: `files.${fault.path}` } : fault)),
  ]);

  const measure = () => sweepFaults.length === 0 && job.measure(benchId, loading, measuring);
  const read = (files: File[]) => fileFaults.length === 0 && job.read(benchId, loading, files, reading);

  function saved(id: string) {
    onsaved(id);
    job.discard();
  }
</script>

{#if job.doing}
  <section class="panel row" aria-label="Calibration in progress">
    {#if job.progress > 0}
      <progress class="fill" aria-label="Calibration" value={job.progress}></progress>
    {:else}
      <progress class="fill" aria-label="Calibration"></progress>
    {/if}
    <span>{job.text}</span>
    <button onclick={() => app.attempt(() => job.cancel())}>Stop</button>
  </section>
{:else if job.result?.benchId === benchId}
  <CalibrationReview {...job.result} onsaved={saved} ondiscard={() => job.discard()} />
{:else if job.question && job.chosen?.benchId === benchId}
  <PortChoice question={job.question} />
{:else}
  {#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
  {#if job.error && job.chosen?.benchId === benchId && job.chosen.files.length > 0}
    <RefusedFiles form={fileFaults.length === 0 ? reading : null} />
  {/if}
  {#each faults.unplaced as fault (fault)}<Notice tone="bad">{fault}</Notice>{/each}
  <section class="panel stack" aria-label="Prepare the chamber">
    <h2>1. Prepare the chamber</h2>
    <ol>
      <li>Load it as for the measurement: absorbers, holder, and the device switched off.</li>
      <li>Calibrate the analyser at the ends of its cables, over the span that you will sweep.</li>
      <li>Connect port 1 in place of the tester's cable, and port 2 to the reference antenna. Close the door.</li>
    </ol>
    <div class="fields">
      <TextField
        label="Loading"
        term="Loading"
        list={listId}
        path="loading"
        bind:value={() => loading, (name) => (job.loading = name)}
      />
      <datalist id={listId}>
        {#each loadings as name (name)}<option value={name}></option>{/each}
      </datalist>
      <NumberField
        label="Reference efficiency, dB"
        term="Reference efficiency"
        path="referenceEfficiencyDb"
        bind:value={job.referenceEfficiencyDb}
      />
    </div>
  </section>
  <section class="panel stack" aria-label="Measure with the analyser">
    <h2>2. Measure with the analyser</h2>
    <div class="fields">
      <SelectField
        label="Span"
        options={[[null, 'As typed'], ...BANDS.map((each) => [each.band, `Band ${each.band}`] as const)]}
        bind:value={() => band, (chosen) => Object.assign(sweep, spanOf(chosen))}
      />
      <NumberField label="Start, MHz" path="startMhz" bind:value={sweep.startMhz} />
      <NumberField label="Stop, MHz" path="stopMhz" bind:value={sweep.stopMhz} />
      <NumberField label="Step, MHz" path="stepMhz" bind:value={sweep.stepMhz} />
      <NumberField label="Positions" path="positions" bind:value={sweep.positions} />
      <NumberField label="IF bandwidth, Hz" path="ifBandwidthHz" bind:value={sweep.ifBandwidthHz} />
      <NumberField label="Power, dBm" path="powerDbm" bind:value={sweep.powerDbm} />
      <RfButton isMain disabled={!bench?.analyser} onclick={measure}>Measure the chamber</RfButton>
    </div>
    <p class="muted">A band's span holds its downlink, for TIS, and its uplink, for TRP.</p>
    {#if !bench?.analyser}
      <p class="muted">This bench has no network analyser. Add one to its instruments, or read files.</p>
    {:else if bench.stirrers.length === 0}
      <p class="muted">Stirbench does not drive this chamber's stirrers. Start them turning first.</p>
    {/if}
  </section>
  <section class="panel stack" aria-label="Read an analyser's files">
    <h2>Or read an analyser's files</h2>
    <div class="fields">
      <NumberField label="Only from, MHz" placeholder="first" path="files.startMhz" bind:value={narrowed.startMhz} />
      <NumberField label="Only to, MHz" placeholder="last" path="files.stopMhz" bind:value={narrowed.stopMhz} />
      <FileButton text="Choose files…" multiple onfiles={read} />
      <FileButton text="Choose a folder…" webkitdirectory onfiles={read} />
    </div>
    <p class="muted">Touchstone, CSV or CITI, or a ZIP of them: a sweep for each position, in one file or many.</p>
  </section>
{/if}

<style>
  ol {
    margin: 0;
  }
</style>
