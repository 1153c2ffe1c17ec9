import type { ChartDataset, ChartOptions, Plugin, ScaleOptions } from 'chart.js';
import type { AnnotationOptions, LabelOptions } from 'chartjs-plugin-annotation';
import {
  axisTitle,
  SERIES_COLOURS,
  tickText,
  type Axis,
  type Plot,
  type Point,
  type Rule,
  type Series,
} from '../../../shared/base/plot';
import { paddedSpan, readingText, timeTicks } from './time-axis';

export type Palette = Record<'text' | 'muted' | 'line' | 'panel' | 'warn' | 'bad', string> & { series: string[] };

export function paletteOf(theme: 'light' | 'dark'): Palette {
  const style = getComputedStyle(document.documentElement);
  const read = (name: string) => style.getPropertyValue(`--${name}`).trim();
  return {
    text: read('text'),
    muted: read('muted'),
    line: read('line'),
    panel: read('panel'),
    warn: read('warn'),
    bad: read('bad'),
    series: SERIES_COLOURS[theme],
  };
}

const colourOf = (colour: Series['colour'], palette: Palette) =>
  colour === 'muted' ? palette.muted : palette.series[colour % palette.series.length]!;

/** Shapes tell the series apart as well as colours. */
const SHAPES = ['circle', 'rect', 'triangle', 'rectRot'] as const;

export const datasetsOf = ({ series }: Plot, palette: Palette): ChartDataset<'scatter', Point[]>[] =>
  series.map(({ name, colour, style, points }) => ({
    label: name,
    data: points,
    clip: 4,
    showLine: style !== 'points',
    borderColor: colourOf(colour, palette),
    backgroundColor: colourOf(colour, palette),
    borderWidth: style === 'points' ? 0 : 2,
    borderDash: style === 'dashed' ? [6, 4] : [],
    pointStyle: style.endsWith('points') ? SHAPES[Number(colour) % SHAPES.length] : 'line',
    pointRadius: style.endsWith('points')
      ? points.length > 200
        ? 1.5
        : style === 'points' && points.length < 12
          ? 5
          : 3
      : 0,
  }));

function scaleOf(axis: Axis, palette: Palette): ScaleOptions<'linear'> {
  const isDecade = (value: number) => Math.abs(Math.log10(value) - Math.round(Math.log10(value))) < 1e-9;
  return {
    type: (axis.log ? 'logarithmic' : 'linear') as 'linear',
    min: axis.min,
    max: axis.max,
    title: { display: true, text: axisTitle(axis), color: palette.muted, padding: 0 },
    grid: { color: palette.line },
    border: { color: palette.line },
    ticks: {
      color: palette.muted,
      maxRotation: 0,
      includeBounds: false,
      callback: (value) => (axis.log && !isDecade(Number(value)) ? null : tickText(Number(value))),
    },
  };
}

const TIME_TICK_PIXELS = 130;

function timeScaleOf({ x, series }: Plot, palette: Palette): ScaleOptions<'linear'> {
  const span = paddedSpan(series.flatMap(({ points }) => points.map((point) => point.x)));
  const scale = scaleOf({ ...x, min: x.min ?? span.min, max: x.max ?? span.max }, palette);
  let labels: string[] = [];
  return {
    ...scale,
    afterBuildTicks(built) {
      const ticks = timeTicks(built.min, built.max, Math.max(2, Math.floor(built.chart.width / TIME_TICK_PIXELS)));
      labels = ticks.map(({ label }) => label);
      built.ticks = ticks.map(({ value }) => ({ value }));
    },
    ticks: { ...scale.ticks, callback: (_, index) => labels[index] },
  };
}

const LABEL_ROW_PIXELS = 20;
const CHARACTER_PIXELS = 8;

/** An upright rule's label stands at the top, on the side where the curve is low, and below those before it. */
function uprightLabelPlace({ series, rules }: Plot, rule: Rule): LabelOptions {
  const points = series[0]?.points ?? [];
  const [first, last] = [points[0], points.at(-1)];
  const side = first && last && (last.y - first.y) * (last.x - first.x) < 0 ? 1 : -1;
  const halfWidth = (CHARACTER_PIXELS * rule.label.length) / 2 + 4;
  return {
    content: rule.label,
    yAdjust: LABEL_ROW_PIXELS * rules.filter(({ axis, label }) => axis === 'x' && label).indexOf(rule),
    xAdjust({ chart: { scales, chartArea } }) {
      const middle = scales.x!.getPixelForValue(rule.value) + side * halfWidth;
      const fits = middle - halfWidth >= chartArea.left && middle + halfWidth <= chartArea.right;
      return (fits ? side : -side) * halfWidth;
    },
  };
}

function annotationsOf(plot: Plot, palette: Palette): AnnotationOptions[] {
  const { rules, marks } = plot;
  const lines = rules.map((rule): AnnotationOptions => ({
    type: 'line',
    scaleID: rule.axis,
    value: rule.value,
    ...(rule.isLimit
      ? { borderColor: palette.bad, borderWidth: 2 }
      : { borderColor: palette.muted, borderWidth: 1, borderDash: [3, 3] }),
    label: {
      display: rule.label !== '',
      content: rule.label,
      position: 'start',
      ...(rule.axis === 'x' && uprightLabelPlace(plot, rule)),
      color: rule.isLimit ? palette.bad : palette.text,
      backgroundColor: palette.panel,
      padding: 3,
    },
  }));
  const diamonds = marks.map(({ x, y, colour }): AnnotationOptions => ({
    type: 'point',
    xValue: x,
    yValue: y,
    pointStyle: 'rectRot',
    radius: 8,
    backgroundColor: colourOf(colour, palette),
    borderColor: palette.panel,
  }));
  return [...lines, ...diamonds];
}

export function optionsOf(plot: Plot, palette: Palette): ChartOptions<'scatter'> {
  const isListed = (index = 0) => plot.series[index]?.inLegend !== false;
  return {
    animation: false,
    maintainAspectRatio: false,
    parsing: false,
    interaction: { mode: 'nearest', intersect: false },
    scales: { x: plot.x.isTime ? timeScaleOf(plot, palette) : scaleOf(plot.x, palette), y: scaleOf(plot.y, palette) },
    plugins: {
      legend: {
        display: plot.series.some((_, index) => isListed(index)),
        align: 'end',
        labels: {
          color: palette.text,
          usePointStyle: true,
          boxHeight: 8,
          filter: ({ datasetIndex }) => isListed(datasetIndex),
        },
      },
      tooltip: {
        callbacks: {
          label: ({ dataset, parsed }) =>
            `${dataset.label}: ${readingText(plot.y, parsed.y)} at ${readingText(plot.x, parsed.x)}`,
        },
      },
      annotation: { annotations: annotationsOf(plot, palette) },
    },
  };
}

/** Paints the background and the mark for simulated data into the picture, so that a saved copy keeps both. */
export const backdrop = (current: () => { plot: Plot; palette: Palette }): Plugin<'scatter'> => ({
  id: 'backdrop',
  beforeDraw({ ctx, width, height, chartArea }) {
    const { plot, palette } = current();
    ctx.save();
    ctx.fillStyle = palette.panel;
    ctx.fillRect(0, 0, width, height);
    ctx.font = '600 11px system-ui, sans-serif';
    ctx.fillStyle = palette.warn;
    ctx.textAlign = 'right';
    // A legend leaves its own baseline behind.
    ctx.textBaseline = 'alphabetic';
    if (plot.simulated) ctx.fillText('SIMULATED', chartArea.right, height - 3);
    ctx.restore();
  },
});

/** Chart.js gives no options to a new point that lies off the axis, and then fails on it when the pointer moves. */
export const skipUnplaced: Plugin<'scatter'> = {
  id: 'skip-unplaced',
  afterUpdate(chart) {
    for (const { data } of chart.getSortedVisibleDatasetMetas())
      for (const point of data) if (!point.options) Object.assign(point, { skip: true });
  },
};
