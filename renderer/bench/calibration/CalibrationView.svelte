<script lang="ts">
  import type { Snippet } from 'svelte';
  import { keptCableFigures, type CableAccount } from '../../../shared/bench/calibration/cable-account';
  import type { ChamberCalibration } from '../../../shared/bench/calibration/calibration';
  import { chamberFigures } from '../../../shared/bench/calibration/figures';
  import { readFigures } from '../../../shared/bench/calibration/read-account';
  import { calibrationPlots } from '../../../shared/present/plots/calibration-plots';
  import Badge from '../../components/basic/Badge.svelte';
  import Chart from '../../components/charts/Chart.svelte';
  import FigureTable from '../../components/results/FigureTable.svelte';
  import Toggle from '../../components/forms/Toggle.svelte';
  import Notice from '../../components/basic/Notice.svelte';

  interface Props {
    chamber: ChamberCalibration;
    cableRead: CableAccount | undefined;
    /** Offers other ways to read the files, while those are still at hand. */
    choices?: Snippet;
  }
  const { chamber, cableRead, choices }: Props = $props();
  const hasFiles = $derived(Boolean(chamber.read ?? cableRead));
  let shown = $state<'figures' | 'read'>('figures');
</script>

<div class="with-side fill">
  <div class="plots">
    {#each calibrationPlots(chamber) as plot (plot.title)}
      <div class="panel stack"><Chart {plot} /></div>
    {/each}
  </div>
  <section class="panel stack scrolls" aria-label="The chamber's figures">
    {#if chamber.simulated || hasFiles}
      <div class="row">
        {#if hasFiles}
          <Toggle
            label="Shown"
            options={[
              ['figures', 'Figures'],
              ['read', 'What was read'],
            ]}
            bind:value={shown}
          />
        {/if}
        {#if chamber.simulated}<Badge text="Simulated" />{/if}
      </div>
    {/if}
    {#if hasFiles && shown === 'read'}
      {#if chamber.read}<div class="words"><FigureTable figures={readFigures(chamber.read)} /></div>{/if}
      {@render choices?.()}
      {#if cableRead}
        <div class="words">
          <FigureTable caption="Cable loss from {cableRead.file}" figures={keptCableFigures(cableRead)} />
        </div>
      {/if}
    {:else}
      {#each chamber.warnings as warning, index (index)}<Notice tone="warn">{warning}</Notice>{/each}
      <FigureTable figures={chamberFigures(chamber)} />
    {/if}
  </section>
</div>

<style>
  .plots {
    display: grid;
    grid: auto-flow minmax(0, 1fr) / repeat(2, minmax(0, 1fr));
    gap: 8px;
  }
  .words :global(:is(th, td)) {
    text-align: left;
    vertical-align: baseline;
  }
</style>
