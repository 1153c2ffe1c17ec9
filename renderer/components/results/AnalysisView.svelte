<script lang="ts">
  import type { Shown } from '../../../shared/methods/common/analysis';
  import type { CurveScale } from '../../../shared/methods/common/curve-plot';
  import { isThroughput } from '../../../shared/methods/throughput/analysis';
  import { GAIN_PERCENTS, withGainAt } from '../../../shared/methods/throughput/gain';
  import { isTwoStreams } from '../../../shared/methods/two-streams/guards';
  import { plotsOf } from '../../../shared/present/plots/analysis-plots';
  import Chart, { type Span } from '../charts/Chart.svelte';
  import Readout from './Readout.svelte';
  import ScrollPanel from '../basic/ScrollPanel.svelte';
  import Toggle from '../forms/Toggle.svelte';

  /** A measurement and what is read from it, the same for a live run, a stored result and a file. */
  const { analysis: given, isOpen = false }: { analysis: Shown; isOpen?: boolean } = $props();
  let scale = $state<CurveScale>('pod');
  let zoom = $state<Span | null>(null);
  let chosenView = $state('');
  let gainPod = $state<number | null>(null);

  const analysis = $derived(isThroughput(given) && gainPod ? withGainAt(given, gainPod) : given);
  const views = $derived(plotsOf(analysis, scale));
  const [view, plot] = $derived(views.find(([name]) => name === chosenView) ?? views[0]!);
</script>

<div class="with-side fill">
  <section class="panel stack" aria-label="Curve">
    <Chart plot={plot()} bind:zoom>
      {#if view === 'Curve' && analysis.maxThroughputMbps !== null}
        <Toggle
          label="Scale"
          options={[
            ['pod', isTwoStreams(analysis) ? '%' : 'PoD %'],
            ['mbps', 'Mbit/s'],
          ]}
          bind:value={scale}
        />
      {:else if view === 'CDF' && analysis.gainPod}
        <Toggle
          label="Gain at"
          options={GAIN_PERCENTS.map((percent) => [percent / 100, `${percent} %`] as const)}
          bind:value={() => analysis.gainPod ?? null, (pod) => (gainPod = pod)}
        />
      {/if}
      {#if views.length > 1}
        <Toggle
          label="View"
          options={views.map(([name]) => [name, name] as const)}
          bind:value={() => view, (name) => ([chosenView, zoom] = [name, null])}
        />
      {/if}
    </Chart>
  </section>
  <ScrollPanel label="Figures"><Readout {analysis} {isOpen} /></ScrollPanel>
</div>

<style>
  .with-side {
    min-height: 300px;
  }
</style>
