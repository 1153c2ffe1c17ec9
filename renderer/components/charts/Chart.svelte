<script lang="ts" module>
  import {
    Chart,
    Legend,
    LinearScale,
    LineElement,
    LogarithmicScale,
    PointElement,
    ScatterController,
    LineController,
    Tooltip,
  } from 'chart.js';
  import annotationPlugin from 'chartjs-plugin-annotation';
  import zoomPlugin from 'chartjs-plugin-zoom';

  Chart.register(
    ScatterController,
    LineController,
    LineElement,
    PointElement,
    LinearScale,
    LogarithmicScale,
    Legend,
    Tooltip,
    annotationPlugin,
    zoomPlugin,
  );
  Chart.defaults.font.family = "system-ui, 'Segoe UI', sans-serif";

  export type Span = { min: number; max: number };
</script>

<script lang="ts">
  import { offer } from '../../lib/files';
  import { cursorLine } from './chart-cursor';
  import { onMount, untrack, type Snippet } from 'svelte';
  import type { Plot, Point } from '../../../shared/base/plot';
  import { app } from '../../lib/app.svelte';
  import { backdrop, datasetsOf, optionsOf, paletteOf, skipUnplaced } from './chart-config';

  interface Props {
    plot: Plot;
    /** The span of x that the user has zoomed to. */
    zoom?: Span | null;
    hasCursor?: boolean;
    /** Where on x the pointer is. */
    cursor?: number | null;
    /** No toolbar. */
    bare?: boolean;
    /** Further controls for the toolbar. */
    children?: Snippet;
  }
  let {
    plot,
    zoom = $bindable(null),
    hasCursor = false,
    cursor = $bindable(null),
    bare = false,
    children,
  }: Props = $props();

  let canvas: HTMLCanvasElement;
  let chart: Chart<'scatter', Point[]> | undefined;
  const palette = $derived(paletteOf(app.theme));

  const keepZoom = ({ chart: { scales } }: { chart: Chart }) =>
    void (zoom = { min: scales.x!.min, max: scales.x!.max });

  function zoomBy(factor: number, shift = 0) {
    const { min, max } = chart!.scales.x!;
    const [middle, half] = [(min + max) / 2 + shift * (max - min), ((max - min) / 2) * factor];
    zoom = { min: middle - half, max: middle + half };
  }

  async function picture(): Promise<File> {
    const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
    return new File([blob!], `${plot.title.replace(/[^\p{L}\d]+/gu, '-').slice(0, 80)}.png`);
  }

  $effect(() => {
    void cursor;
    untrack(() => chart?.draw());
  });

  onMount(() => () => chart?.destroy());

  $effect(() => {
    const options = optionsOf({ ...plot, x: { ...plot.x, ...zoom } }, palette);
    options.plugins!.zoom = bare
      ? {}
      : { zoom: { wheel: { enabled: true }, drag: { enabled: true }, mode: 'x', onZoom: keepZoom } };
    chart ??= new Chart(canvas, {
      type: 'scatter',
      data: { datasets: [] },
      options,
      plugins: [
        skipUnplaced,
        backdrop(() => ({ plot, palette })),
        ...(hasCursor
          ? [
              cursorLine(
                () => ({ plot, palette, cursor: untrack(() => cursor) }),
                (x) => (cursor = x),
              ),
            ]
          : []),
      ],
    });
    // Kept in place, so that the read-out under the pointer and a hidden series survive each new sample.
    const { datasets } = chart.data;
    chart.data.datasets = datasetsOf(plot, palette).map((dataset, index) =>
      Object.assign(datasets[index] ?? {}, dataset),
    );
    chart.options = options;
    chart.update();
  });
</script>

{#snippet saveButton()}
  <button class="small" aria-label="Save {plot.title} as PNG" onclick={() => offer(picture)}>PNG</button>
{/snippet}

<div class="chart stack fill">
  {#if !bare}
    <div class="row tools">
      <h2>{plot.title}</h2>
      <span class="fill"></span>
      {@render children?.()}
      {#if zoom}
        <button class="small" onclick={() => (zoom = null)}>Reset zoom</button>
        <button class="small" aria-label="Pan left" onclick={() => zoomBy(1, -0.2)}>‹</button>
        <button class="small" aria-label="Pan right" onclick={() => zoomBy(1, 0.2)}>›</button>
      {/if}
      <button class="small" aria-label="Zoom out" onclick={() => zoomBy(1.6)}>−</button>
      <button
        class="small"
        aria-label="Zoom in"
        title="Or turn the wheel, or drag across the chart"
        onclick={() => zoomBy(1 / 1.6)}
      >
        +
      </button>
      {@render saveButton()}
    </div>
  {:else}
    <div class="corner">{@render saveButton()}</div>
  {/if}
  <div class="fill area" role="img" aria-label="{plot.title}{plot.simulated ? ', simulated' : ''}">
    <canvas bind:this={canvas} ondblclick={() => (zoom = null)}></canvas>
  </div>
</div>

<style>
  .corner {
    position: absolute;
    z-index: 1;
    top: -6px;
    right: -6px;
  }
  .chart:not(:hover, :focus-within) .corner {
    opacity: 0;
  }
  .chart {
    position: relative;
    gap: 0;
  }
  h2 {
    min-width: 0;
    overflow-wrap: anywhere;
  }
  .tools {
    gap: 5px;
  }
  .area {
    position: relative;
    overflow: hidden;
  }
</style>
