import { formatDbm, formatNumber, formatPercent } from '../../base/format';
import { plotOf, POD_AXIS, POWER_AXIS, type Plot, type Series, type View } from '../../base/plot';
import { dbToLinear } from '../../base/units';
import { subframesOf } from '../../lte/batch';
import { groupBy, linspace, sum } from '../../math/stats';
import { rayleighMarginDb } from '../../model/diversity';
import { frequencyModelOf, MODEL_NAMES, paperLink, type Link } from '../../model/link';
import { arrayGainDb, podModel } from '../../model/pod';
import type { Shown } from '../common/analysis';
import { measuredSeries, slopingSpanDbm, valueAxis, type CurveScale } from '../common/curve-plot';
import type { ThroughputAnalysis } from './analysis';

/** Of the paper's curve and read-off, where they stand beside the real receiver's. */
export const PAPER_COLOUR = 2;

/** A model's curve through a TIS. */
function modelSeries(link: Link, tisDbm: number, full = 100): Series {
  const model = podModel(link);
  const offsetsDb = linspace(model.overTisDb(0.001) - 0.01, model.overTisDb(0.999) + 0.01, 120);
  const points = offsetsDb.map((overDb) => ({ x: tisDbm + overDb, y: full * model.pod(overDb) }));
  return { name: MODEL_NAMES[frequencyModelOf(link)], colour: 1, style: 'dashed', points };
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

/** The throughput curve read as the distribution of received power, beside Rayleigh's (Hussain 2015, Fig. 10). */
function cdfPlot(analysis: Shown<ThroughputAnalysis>, tisDbm: number): Plot {
  const { gainPod, diversityGain, points, simulated } = analysis;
  const arrayDb = arrayGainDb(analysis.rx);
  const model = podModel(analysis);
  const line = (cdf: (powerDb: number) => number) =>
    linspace(-25, 10, 280)
      .map((x) => ({ x, y: cdf(x) }))
      .filter(({ y }) => y > 1e-4);
  const rayleighDb = -rayleighMarginDb(gainPod);
  return plotOf({
    title: 'Distribution of received power',
    x: { label: 'Power over the mean on one antenna', unit: 'dB', decimals: 2, min: -25, max: 10 },
    y: { label: 'CDF', unit: '', decimals: 4, min: 0.001, max: 1, log: true },
    series: [
      {
        name: 'Measured',
        colour: 0,
        style: 'points',
        points: points
          .filter(({ pod }) => pod < 1)
          .map(({ levelDbm, pod }) => ({ x: tisDbm + arrayDb - levelDbm, y: 1 - pod }))
          .reverse(),
      },
      {
        name: MODEL_NAMES[frequencyModelOf(analysis)],
        colour: 1,
        style: 'dashed',
        points: line((powerDb) => 1 - model.pod(arrayDb - powerDb)),
      },
      {
        name: 'Rayleigh',
        colour: 'muted',
        style: 'line',
        points: line((powerDb) => 1 - Math.exp(-dbToLinear(powerDb))),
      },
    ],
    rules: [{ axis: 'y', value: 1 - gainPod, label: `Gain ${formatNumber(diversityGain?.totalDb, 1, 'dBR')}` }],
    marks: diversityGain
      ? [rayleighDb, rayleighDb + diversityGain.totalDb].map((x) => ({ x, y: 1 - gainPod, colour: 1 }))
      : [],
    simulated,
  });
}

function differencePlot({ simulated }: Shown, differencesDb: Record<string, number>): Plot {
  const points = Object.entries(differencesDb).map(([percent, y]) => ({ x: Number(percent), y }));
  const reachDb = Math.ceil(Math.max(1, ...points.map(({ y }) => Math.abs(y))));
  return plotOf({
    title: 'Measured level less modelled level',
    x: POD_AXIS,
    y: { label: 'Difference', unit: 'dB', decimals: 2, min: -reachDb, max: reachDb },
    series: [{ name: 'Measured less model', colour: 0, style: 'joined-points', points }],
    rules: [{ axis: 'y', value: 0, label: '' }],
    simulated,
  });
}

export function throughputViews(analysis: Shown<ThroughputAnalysis>, scale: CurveScale): View[] {
  const { tisDbm, modelDifference } = analysis;
  const views: View[] = [['Curve', () => curvePlot(analysis, scale)]];
  if (tisDbm !== null && !analysis.isDwell) views.push(['CDF', () => cdfPlot(analysis, tisDbm)]);
  if (modelDifference) views.push(['Difference', () => differencePlot(analysis, modelDifference.differencesDb)]);
  return views;
}
