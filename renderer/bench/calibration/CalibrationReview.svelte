<script lang="ts">
  import {
    bandSwept,
    coverageText,
    DIRECTIONS,
    missingDirections,
    spanMhzOf,
  } from '../../../shared/bench/band-coverage';
  import { calibrationAt, measuredCalibrationSchema } from '../../../shared/bench/bench-calibration';
  import { cableLossAt, cableLossSchema } from '../../../shared/bench/calibration/cable-loss';
  import type { ChamberCalibration } from '../../../shared/bench/calibration/calibration';
  import { faultsOf } from '../../../shared/base/field-faults';
  import { validate } from '../../../shared/base/validate';
  import { formatDb } from '../../../shared/base/format';
  import { VIRTUAL_FEED_LOSS_DB } from '../../../shared/bench/virtual-options';
  import { FormFaults } from '../../components/forms/form-faults.svelte';
  import NumberField from '../../components/forms/NumberField.svelte';
  import { app } from '../../lib/app.svelte';
  import { call } from '../../lib/workstation';
  import CableFileButton from './CableFileButton.svelte';
  import { job } from './calibration-job.svelte';
  import CalibrationView from './CalibrationView.svelte';
  import ReadChoices from './ReadChoices.svelte';

  interface Props {
    benchId: string;
    loading: string;
    chamber: ChamberCalibration;
    onsaved: (benchId: string) => void;
    ondiscard: () => void;
  }
  const { benchId, loading, chamber, onsaved, ondiscard }: Props = $props();

  // A real cable has no default: a loss that is left out would shift every TIS.
  const usualLossDb = $derived(chamber.simulated && chamber.source === 'analyser' ? VIRTUAL_FEED_LOSS_DB : undefined);
  const lossDb = $derived('cableLossDb' in job.review ? job.review.cableLossDb : usualLossDb);
  const table = $derived(job.cableTable);
  let isSaving = $state(false);
  const lacksCoherence = $derived([chamber, ...chamber.segments].some((each) => each.coherenceBandwidthMhz === null));
  const typed = $derived(lacksCoherence ? { coherenceBandwidthMhz: job.review.coherenceBandwidthMhz } : {});
  const typedSchema = measuredCalibrationSchema.pick({ coherenceBandwidthMhz: true, cableLoss: true });
  const faults = new FormFaults(() =>
    faultsOf(() => validate(typedSchema, { ...typed, cableLoss: table?.rows ?? lossDb ?? 0 }, 'calibration')),
  );
  const cableLoss = $derived(table?.rows ?? cableLossSchema.safeParse(lossDb).data);
  const calibration = $derived(cableLoss === undefined ? null : { loading, date: '', chamber, cableLoss });
  const band = $derived(
    chamber.source === 'analyser' ? bandSwept(chamber.startHz / 1e6, chamber.stopHz / 1e6) : undefined,
  );
  const missing = $derived(calibration && band ? missingDirections(calibration, band) : []);
  const summary = $derived.by(() => {
    if (cableLoss === undefined) return 'Give the loss of the cable from the tester to the chamber, or 0.';
    if (band && missing.length > 0) {
      const spans = missing.map((direction) => `${direction}, ${spanMhzOf(band, direction)!.join(' to ')} MHz`);
      return `The cable’s table must also cover band ${band.band}’s ${spans.join(', and its ')}.`;
    }
    if (band) {
      const losses = DIRECTIONS.flatMap((direction) => {
        const span = spanMhzOf(band, direction);
        const here = span && calibrationAt(calibration!, (span[0] + span[1]) / 2, span[1] - span[0]);
        return here ? `${direction} ${formatDb(here.pathLossDb)}` : [];
      });
      return `Path loss for the loading “${loading}”: ${losses.join(', ')}`;
    }
    const middleDb = cableLossAt(cableLoss, (chamber.startHz + chamber.stopHz) / 2e6);
    if (middleDb === null) return 'The cable’s table does not reach the middle of this span.';
    return `Path loss for the loading “${loading}”: ${formatDb(middleDb - chamber.transferDb)}`;
  });

  async function save() {
    isSaving = true;
    const saved = await app.attempt(() =>
      call('addCalibration', { benchId, loading, chamber, cableLoss: cableLoss!, cableRead: table?.read, ...typed }),
    );
    isSaving = false;
    if (saved) onsaved(saved.id);
  }
</script>

<section class="panel fields" aria-label="Cable loss and saving">
  {#if table}
    <span>Cable loss from {table.read.file}</span>
    <button onclick={() => (job.cableTable = null)}>Type a number</button>
  {:else}
    <NumberField
      label="Cable loss, dB"
      term="Cable loss"
      path="cableLoss"
      bind:value={() => lossDb, (db) => (job.review.cableLossDb = db)}
    />
    <CableFileButton onread={(cable) => (job.cableTable = cable)} />
  {/if}
  {#if lacksCoherence}
    <NumberField
      label="Coherence bandwidth, MHz"
      term="Coherence bandwidth"
      path="coherenceBandwidthMhz"
      bind:value={job.review.coherenceBandwidthMhz}
    />
  {/if}
  <span class="fill muted" role="status">{summary}</span>
  <button onclick={ondiscard}>Discard</button>
  <button
    class="primary"
    disabled={cableLoss === undefined || missing.length > 0 || faults.all().length > 0 || isSaving}
    onclick={save}
  >
    Save calibration
  </button>
  {#if calibration}<p class="muted bands">Bands covered, {coverageText(calibration)}.</p>{/if}
  {#if lacksCoherence}
    <p class="muted bands">
      These sweeps show no coherence bandwidth{chamber.coherenceBandwidthMhz ? ' in part of their span' : ''}. Type one
      in, or set N_fd in each plan that measures TIS.
    </p>
  {/if}
</section>
<div class="stack view">
  <CalibrationView {chamber} cableRead={table?.read}>
    {#snippet choices()}
      {#if chamber.read && job.chosen}<ReadChoices read={chamber.read} choices={job.chosen.choices} />{/if}
    {/snippet}
  </CalibrationView>
</div>

<style>
  .bands {
    flex-basis: 100%;
  }
  .view {
    flex: 1 0 420px;
  }
</style>
