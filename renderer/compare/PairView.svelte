<script lang="ts">
  import type { Pair } from '../../shared/compare/pairs';
  import { pairTable, pairWarning } from '../../shared/present/tables';
  import { overlayPlot, pairPlots } from '../../shared/present/plots/compare-plots';
  import Chart, { type Span } from '../components/charts/Chart.svelte';
  import DataTable from '../components/results/DataTable.svelte';
  import Notice from '../components/basic/Notice.svelte';

  const { pair, isOverlay }: { pair: Pair; isOverlay: boolean } = $props();
  let zoom = $state<Span | null>(null);
  let cursor = $state<number | null>(null);
  const plots = $derived(isOverlay ? [overlayPlot(pair)] : pairPlots(pair));
  const warnings = $derived([
    ...[pairWarning(pair) ?? []].flat(),
    ...pair.a.analysis.warnings.map((warning) => `${pair.aName}: ${warning}`),
    ...pair.b.analysis.warnings.map((warning) => `${pair.bName}: ${warning}`),
  ]);
</script>

<div class="charts fill">
  {#each plots as plot, index (index)}
    <div class="panel stack fill"><Chart {plot} bind:zoom bind:cursor hasCursor /></div>
  {/each}
</div>
{#each warnings as warning, index (index)}<Notice tone="warn"><span class="small">{warning}</span></Notice>{/each}
<section class="panel" aria-label="Differences"><DataTable table={pairTable(pair)} /></section>

<style>
  .charts {
    display: flex;
    gap: 8px;
    min-height: 260px;
  }
</style>
