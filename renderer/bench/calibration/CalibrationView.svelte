<script lang="ts">
  import type { ChamberCalibration } from '../../../shared/bench/calibration/calibration';
  import { chamberFigures } from '../../../shared/bench/calibration/figures';
  import { calibrationPlots } from '../../../shared/present/plots/calibration-plots';
  import Badge from '../../components/basic/Badge.svelte';
  import Chart from '../../components/charts/Chart.svelte';
  import FigureTable from '../../components/results/FigureTable.svelte';
  import Notice from '../../components/basic/Notice.svelte';

  const { chamber }: { chamber: ChamberCalibration } = $props();
</script>

<div class="with-side fill">
  <div class="plots">
    {#each calibrationPlots(chamber) as plot (plot.title)}
      <div class="panel stack"><Chart {plot} /></div>
    {/each}
  </div>
  <section class="panel stack scrolls" aria-label="The chamber's figures">
    {#if chamber.simulated}<div class="row"><Badge text="Simulated" /></div>{/if}
    {#each chamber.warnings as warning, index (index)}<Notice tone="warn">{warning}</Notice>{/each}
    <FigureTable figures={chamberFigures(chamber)} />
  </section>
</div>

<style>
  .plots {
    display: grid;
    grid-template: repeat(2, minmax(0, 1fr)) / repeat(2, minmax(0, 1fr));
    gap: 8px;
  }
</style>
