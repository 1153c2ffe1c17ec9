<script lang="ts">
  import { calibrationsOf, loadingsOf, usualLoadingOf } from '../../shared/bench/bench';
  import { coverageText } from '../../shared/bench/band-coverage';
  import { ageWarning, sourceOf, spanText, type Calibration } from '../../shared/bench/bench-calibration';
  import type { SavedBench } from '../../shared/api/calls/bench';
  import { formatDb, formatNumber } from '../../shared/base/format';
  import DataTable from '../components/results/DataTable.svelte';
  import Toggle from '../components/forms/Toggle.svelte';
  import { job } from './calibration/calibration-job.svelte';
  import CalibrationView from './calibration/CalibrationView.svelte';
  import CalibrationWizard from './calibration/CalibrationWizard.svelte';
  import { saveBench, selectBench } from './save-bench';
  import SettingFields from '../components/forms/SettingFields.svelte';
  import { TYPED_CALIBRATION_SETTINGS } from './settings';
  import Notice from '../components/basic/Notice.svelte';
  import { FormFaults } from '../components/forms/form-faults.svelte';
  import { kept } from './kept.svelte';
  import { Refusal } from './refusal.svelte';
  import { app } from '../lib/app.svelte';

  const { saved }: { saved: SavedBench } = $props();
  const bench = $derived(saved.bench);
  const all = $derived(calibrationsOf(bench));
  const isTyping = Object.keys(kept.typedCalibration).length > 0 && !app.bench?.isBuiltIn;
  let mode = $state<'kept' | 'measure' | 'type'>(
    job.doing || job.result || job.question ? 'measure' : isTyping ? 'type' : 'kept',
  );
  let shown = $state.raw<Calibration | null>(null);
  const refusal = new Refusal(() => ({ otherLoadings: [...bench.otherLoadings, kept.typedCalibration] }));
  const faults = new FormFaults(() => refusal.faults);

  function coherenceText(each: Calibration): string {
    const measuredMhz = 'chamber' in each ? each.chamber.coherenceBandwidthMhz : null;
    const isTypedIn = 'chamber' in each && measuredMhz === null && each.coherenceBandwidthMhz !== undefined;
    return `${formatNumber(measuredMhz ?? each.coherenceBandwidthMhz, 1, 'MHz')}${isTypedIn ? ', typed' : ''}`;
  }

  const rowOf = (each: Calibration) => [
    each.loading,
    `${each.date?.slice(0, 10) ?? 'undated'}${ageWarning(each.date, new Date().toISOString(), bench.maxCalibrationAgeDays) ? ', too old' : ''}`,
    sourceOf(each),
    spanText(each),
    coverageText(each),
    'chamber' in each ? `transfer ${formatDb(each.chamber.transferDb)}` : `path loss ${formatDb(each.pathLossDb)}`,
    coherenceText(each),
  ];

  async function addTyped() {
    const otherLoadings = [...bench.otherLoadings, { ...kept.typedCalibration, date: new Date().toISOString() }];
    if (await saveBench({ ...bench, otherLoadings }, saved.id, refusal)) [mode, kept.typedCalibration] = ['kept', {}];
  }

  async function remove(removed: Calibration) {
    const [before, { id }] = [bench, saved];
    const keep = <Each,>(list: Each[]) => list.filter((each) => each !== removed);
    const usualLoading = keep(all).length > 0 ? usualLoadingOf(bench) : undefined;
    const changed = {
      ...bench,
      usualLoading,
      calibration: keep([bench.calibration])[0],
      otherLoadings: keep(bench.otherLoadings),
      calibrations: keep(bench.calibrations),
    };
    shown = null;
    if (await saveBench(changed, id))
      app.toast = {
        tone: 'good',
        message: 'Removed the calibration.',
        action: { label: 'Undo', run: () => saveBench(before, id) },
      };
  }
</script>

<Toggle
  label="Calibration"
  options={[
    ['kept', 'Kept'],
    ['measure', 'Measure or read files'],
    ...(saved.isBuiltIn ? [] : [['type', 'Type one in'] as const]),
  ]}
  bind:value={mode}
/>
{#if mode === 'measure'}
  <CalibrationWizard
    benchId={saved.id}
    loadings={loadingsOf(bench)}
    onsaved={(id) => selectBench(id).then(() => (mode = 'kept'))}
  />
{:else if mode === 'type'}
  <section class="panel fields" aria-label="A typed calibration">
    <SettingFields
      bind:draft={kept.typedCalibration}
      path="otherLoadings[{bench.otherLoadings.length}]"
      settings={TYPED_CALIBRATION_SETTINGS}
    />
    <button class="primary" onclick={addTyped}>Add</button>
  </section>
  {#each faults.unplaced as fault (fault)}<Notice tone="bad">{fault}</Notice>{/each}
{:else if all.length === 0}
  <div class="panel fill empty">
    <h2>This bench has no calibration yet</h2>
    <p>
      Absolute levels need the chamber's loss. Measure it with a network analyser, read it from an analyser's files, or
      type it in.
    </p>
  </div>
{:else}
  <section class="panel" aria-label="Kept calibrations">
    <DataTable
      table={{
        title: 'Each channel uses the newest calibration of its loading that covers it',
        head: ['Loading', 'Date', 'Source', 'Span', 'Bands covered', 'Loss', 'Coherence'],
        rows: all.map(rowOf),
        wordColumns: 5,
      }}
    >
      {#snippet action(row)}
        {@const each = all[row]!}
        {#if 'chamber' in each}<button class="small" onclick={() => (shown = each)}>Plots</button>{/if}
        {#if !saved.isBuiltIn}<button class="small" onclick={() => remove(each)}>Remove</button>{/if}
      {/snippet}
    </DataTable>
  </section>
  {#if shown && 'chamber' in shown}<div class="stack plots">
      <CalibrationView chamber={shown.chamber} cableRead={shown.cableRead} />
    </div>{/if}
{/if}

<style>
  .plots {
    flex: 1 0 420px;
  }
</style>
