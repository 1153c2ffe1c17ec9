import type { Analysis, ConductedAnalysis, ThroughputAnalysis } from '../common/analysis';
import { formatBler, formatDbm, formatPercent } from '../../base/format';
import type { IntervalPoint, TracePoint } from '../../api/live';
import { groupBy, linspace, sum } from '../../math/stats';
import { frequencyModelOf, MODEL_NAMES, paperLink, type Link } from '../../model/link';
import { arrayGainDb, podModel } from '../../model/pod';
import { plotOf, POD_AXIS, POWER_AXIS, type Axis, type Plot, type Series } from '../../base/plot';
import { monotone, subframesOf } from '../common/curve';
import type { AirEdge } from '../edge/air-edge';

export type Shown<Kind extends Analysis = Analysis> = Kind & { simulated: boolean };
export type CurveScale = 'pod' | 'mbps';

/** Of the paper's curve and read-off, where they stand beside the real receiver's. */
export const PAPER_COLOUR = 2;

/** The value axis, and what a PoD of 1 is on it. */
function valueAxis(scale: CurveScale, maxThroughputMbps: number | null): { y: Axis; full: number } {
  if (scale === 'pod' || maxThroughputMbps === null) return { y: POD_AXIS, full: 100 };
  return {
    y: { label: 'Throughput', unit: 'Mbit/s', decimals: 2, min: 0, max: Math.ceil(maxThroughputMbps) },
    full: maxThroughputMbps,
  };
}

/** The part of the curve that slopes, with a margin: the long flat way down from a strong level would crowd it. */
function slopingSpanDbm({ points }: Pick<Analysis, 'points'>, marginDb = 3): { min?: number; max?: number } {
  const [lowest, highest] = [points[0], points.at(-1)];
  if (!lowest || !highest) return {};
  const topDbm = (points.findLast(({ pod }) => pod < 0.99) ?? highest).levelDbm;
  const bottomDbm = (points.find(({ pod }) => pod > 0.01) ?? lowest).levelDbm;
  return {
    min: Math.floor(Math.min(bottomDbm, topDbm) - marginDb),
    max: Math.ceil(Math.max(bottomDbm, topDbm) + marginDb),
  };
}

/** A model's curve through a TIS. */
function modelSeries(link: Link, tisDbm: number, full = 100): Series {
  const model = podModel(link);
  const offsetsDb = linspace(model.overTisDb(0.001) - 0.01, model.overTisDb(0.999) + 0.01, 120);
  const points = offsetsDb.map((overDb) => ({ x: tisDbm + overDb, y: full * model.pod(overDb) }));
  return { name: MODEL_NAMES[frequencyModelOf(link)], colour: 1, style: 'dashed', points };
}

function measuredSeries({ points }: Analysis, full = 100): Series {
  return {
    name: 'Measured',
    colour: 0,
    style: 'joined-points',
    points: points.map(({ levelDbm, pod }) => ({ x: levelDbm, y: full * pod })),
  };
}

/** A dwell visits many levels a tenth of a decibel apart, most of them briefly, so neighbours are drawn as one point. */
function dwellSeries(analysis: ThroughputAnalysis, full: number): Series {
  const model = podModel(analysis);
  const widthDb = Math.max(0.2, (model.overTisDb(0.6) - model.overTisDb(0.3)) / 2);
  const groups = groupBy(analysis.points, ({ levelDbm }) =>
    Math.floor((levelDbm - (analysis.tisDbm ?? 0)) / (2 * widthDb)),
  );
  const points = [...groups.values()].map((group) => {
    const meanOf = (key: 'levelDbm' | 'pod') =>
      sum(group.map((point) => point[key] * point.subframes)) / subframesOf(group);
    return { x: meanOf('levelDbm'), y: full * meanOf('pod') };
  });
  return { name: 'Measured', colour: 0, style: 'points', points };
}

function modelSpanDbm(analysis: ThroughputAnalysis, tisDbm: number) {
  const model = podModel(analysis);
  return { min: Math.floor(tisDbm + model.overTisDb(0.01) - 2), max: Math.ceil(tisDbm + model.overTisDb(0.98) + 2) };
}

export function curvePlot(analysis: Shown<ThroughputAnalysis>, scale: CurveScale = 'pod'): Plot {
  const { tisDbm, podAtTis, simulated } = analysis;
  const { y, full } = valueAxis(scale, analysis.maxThroughputMbps);
  const span = analysis.isDwell && tisDbm !== null ? modelSpanDbm(analysis, tisDbm) : slopingSpanDbm(analysis);
  const plot = plotOf({
    title: 'Throughput against average power',
    x: { ...POWER_AXIS, ...span },
    y,
    series: [(analysis.isDwell ? dwellSeries : measuredSeries)(analysis, full)],
    rules: [{ axis: 'y', value: full * podAtTis, label: `PoD(1) ${formatPercent(podAtTis)}` }],
    simulated,
  });
  if (tisDbm === null) return plot;
  plot.series.push(modelSeries(analysis, tisDbm, full));
  const paper = analysis.paperReading;
  if (paper && paper.tisDbm !== null) {
    plot.series.push({ ...modelSeries(paperLink(analysis), paper.tisDbm, full), colour: PAPER_COLOUR });
    plot.marks.push({ x: paper.tisDbm, y: full * paper.podAtTis, colour: PAPER_COLOUR });
  }
  if (analysis.thresholdDbm !== undefined) {
    const idealDbm = analysis.thresholdDbm - arrayGainDb(analysis.rx) + (analysis.selectivityLossDb ?? 0);
    plot.series.push({ ...modelSeries(analysis, idealDbm, full), name: 'Ideal antenna', colour: 'muted' });
    plot.x.min = Math.floor(span.min! + Math.min(0, idealDbm - tisDbm));
  }
  plot.rules.push({ axis: 'x', value: tisDbm, label: `TIS ${formatDbm(tisDbm)}` });
  plot.marks.push({ x: tisDbm, y: full * podAtTis, colour: 1 });
  return plot;
}

export function conductedPlot(analysis: Shown<ConductedAnalysis>, scale: CurveScale = 'pod'): Plot {
  const { y, full } = valueAxis(scale, analysis.maxThroughputMbps);
  const marks = Object.entries(analysis.levelsDbm).flatMap(([percent, x]) =>
    x === null ? [] : [{ x, y: (full * Number(percent)) / 100, colour: 1 }],
  );
  return plotOf({
    title: 'Throughput by cable',
    x: { ...POWER_AXIS, label: 'Power at the device', ...slopingSpanDbm(analysis, 1) },
    y,
    series: [measuredSeries(analysis, full)],
    rules: marks.slice(0, 1).map(({ x }) => ({ axis: 'x', value: x, label: `50 % at ${formatDbm(x)}` })),
    marks,
    simulated: analysis.simulated,
  });
}

/** The edge as pooled so far from the still positions. */
export function edgePlot(edge: AirEdge | undefined, bler: number, simulated: boolean): Plot {
  const points = monotone(edge?.points ?? []).map(({ levelDbm, pod }) => ({ x: levelDbm, y: 100 * pod }));
  return plotOf({
    title: "The receiver's edge, with the stirrers still",
    x: { label: 'Power over the 50 % level', unit: 'dB', decimals: 2, min: -3, max: 4 },
    y: POD_AXIS,
    series: [{ name: 'Measured', colour: 0, style: 'joined-points', points }],
    rules: [{ axis: 'y', value: 100 * (1 - bler), label: formatBler(bler) }],
    simulated,
  });
}

export function tracePlot(trace: readonly TracePoint[], maxThroughputMbps: number | null, simulated: boolean): Plot {
  const { y, full } = valueAxis('mbps', maxThroughputMbps);
  const points = trace.map(({ seconds, pod }) => ({ x: seconds, y: full * pod }));
  return plotOf({
    title: 'Throughput against time',
    x: {
      label: 'Measuring time',
      unit: 's',
      decimals: 1,
      min: points[0]?.x ?? 0,
      max: Math.max(10, points.at(-1)?.x ?? 0),
    },
    y: { ...y, label: y.unit, unit: '' },
    series: [{ name: 'Batch', colour: 0, style: 'line', points, inLegend: false }],
    simulated,
  });
}

/** The estimate and its interval, as the measurement goes on. */
export function intervalPlot(intervals: readonly IntervalPoint[], simulated: boolean): Plot {
  const along = (side: number) =>
    intervals.map(({ seconds, tisDbm, uncertaintyDb }) => ({ x: seconds, y: tisDbm + side * uncertaintyDb }));
  const last = intervals.at(-1);
  const reachDb = Math.max(1, 1.5 * (last?.uncertaintyDb ?? 0));
  return plotOf({
    title: 'TIS and its interval against time',
    x: { label: 'Measuring time', unit: 's', decimals: 1, min: 0, max: Math.max(5, last?.seconds ?? 0) },
    y: {
      label: 'TIS',
      unit: 'dBm',
      decimals: 2,
      ...(last && { min: Math.floor(last.tisDbm - reachDb), max: Math.ceil(last.tisDbm + reachDb) }),
    },
    series: [
      { name: 'TIS', colour: 1, style: 'line', points: along(0), inLegend: false },
      { name: 'Upper end', colour: 'muted', style: 'dashed', points: along(1), inLegend: false },
      { name: 'Lower end', colour: 'muted', style: 'dashed', points: along(-1), inLegend: false },
    ],
    simulated,
  });
}
