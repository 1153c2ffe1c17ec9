<script lang="ts">
  import { curvePlot, type CurveScale, type Shown } from '../../shared/plots/curve-plot';
  import Chart from './Chart.svelte';
  import Readout from './Readout.svelte';
  import Toggle from './Toggle.svelte';

  /** A curve and what is read from it, the same for a live run, a stored result and a file. */
  const { analysis, isOpen = false }: { analysis: Shown; isOpen?: boolean } = $props();
  let scale = $state<CurveScale>('pod');
</script>

<div class="with-side fill">
  <section class="panel stack" aria-label="Curve">
    <Chart plot={curvePlot(analysis, scale)}>
      {#if analysis.maxThroughputMbps !== null}
        <Toggle
          label="Scale"
          options={[
            ['pod', 'PoD %'],
            ['mbps', 'Mbit/s'],
          ]}
          bind:value={scale}
        />
      {/if}
    </Chart>
  </section>
  <section class="panel stack scrolls" aria-label="Figures"><Readout {analysis} {isOpen} /></section>
</div>

<style>
  .with-side {
    min-height: 300px;
  }
</style>
