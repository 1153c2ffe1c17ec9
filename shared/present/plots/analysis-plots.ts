import type { SteppedAnalysis, ThroughputAnalysis } from '../../methods/common/analysis';
import { formatDbm, formatNumber } from '../../base/format';
import { linspace } from '../../math/stats';
import { rayleighMarginDb } from '../../model/diversity';
import { arrayGainDb, podModel } from '../../model/pod';
import { modelNameOf } from '../receiver-figures';
import { dbToLinear } from '../../base/units';
import { conductedPlot, curvePlot, edgePlot, type CurveScale, type Shown } from '../../methods/throughput/plots';
import { plotOf, POD_AXIS, POWER_AXIS, type Plot } from '../../base/plot';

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
        name: modelNameOf(analysis),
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

const POSITION_AXIS = { label: 'Stirrer position', unit: '', decimals: 0, min: 0 };

function steppedPlot({ edges, tisDbm, simulated }: Shown<SteppedAnalysis>): Plot {
  const along = (key: 'thresholdDbm' | 'runningTisDbm') =>
    edges.flatMap((edge) => (edge[key] === null ? [] : [{ x: edge.position, y: edge[key] }]));
  const thresholds = along('thresholdDbm');
  const topDbm = thresholds.reduce((top, { y }) => Math.max(top, y), -200) + 2;
  const tooDeep = edges
    .filter(({ thresholdDbm }) => thresholdDbm === null)
    .map(({ position }) => ({ x: position, y: topDbm }));
  return plotOf({
    title: 'Threshold at each position',
    x: POSITION_AXIS,
    y: POWER_AXIS,
    series: [
      { name: `Running TIS, ${formatDbm(tisDbm)}`, colour: 1, style: 'line', points: along('runningTisDbm') },
      { name: 'Threshold', colour: 0, style: 'points', points: thresholds },
      ...(tooDeep.length > 0 && thresholds.length > 0
        ? [{ name: 'Too deep to measure', colour: 2, style: 'points' as const, points: tooDeep }]
        : []),
    ],
    simulated,
  });
}

/** Each position's edge as a step, and their mean, which is the throughput curve (Hussain 2015, Figs. 3 and 4). */
function edgesPlot({ edges, tisDbm, simulated }: Shown<SteppedAnalysis>): Plot {
  const thresholdsDbm = edges.flatMap(({ thresholdDbm }) => thresholdDbm ?? []);
  const step = (x: number) => [
    { x, y: 0 },
    { x, y: 100 },
  ];
  const mean = [...thresholdsDbm]
    .sort((a, b) => a - b)
    .map((x, index) => ({ x, y: (100 * (index + 1)) / edges.length }));
  return plotOf({
    title: 'Edges of the last 20 positions, and the mean of all',
    x: POWER_AXIS,
    y: POD_AXIS,
    series: [
      { name: 'Mean', colour: 0, style: 'line', points: mean },
      ...thresholdsDbm.slice(-20).map((levelDbm, index) => ({
        name: 'Edge',
        colour: 'muted' as const,
        style: 'dashed' as const,
        points: step(levelDbm),
        inLegend: index === 0,
      })),
    ],
    rules: tisDbm === null ? [] : [{ axis: 'x', value: tisDbm, label: `TIS ${formatDbm(tisDbm)}` }],
    simulated,
  });
}

/** The views of a result by name, the main one first. Each is worked out when asked for. */
export function plotsOf(analysis: Shown, scale: CurveScale = 'pod'): [name: string, plot: () => Plot][] {
  if (analysis.kind === 'conducted') return [['Curve', () => conductedPlot(analysis, scale)]];
  const { airEdge, tisBler = analysis.verdictBler, simulated } = analysis;
  const edgeViews: [string, () => Plot][] =
    airEdge && tisBler ? [['Receiver edge', () => edgePlot(airEdge, tisBler, simulated)]] : [];
  if (analysis.kind === 'stepped')
    return [['Positions', () => steppedPlot(analysis)], ['Edges', () => edgesPlot(analysis)], ...edgeViews];
  const { tisDbm, modelDifference } = analysis;
  const views: [string, () => Plot][] = [['Curve', () => curvePlot(analysis, scale)]];
  if (tisDbm !== null && !analysis.isDwell) views.push(['CDF', () => cdfPlot(analysis, tisDbm)]);
  if (modelDifference) views.push(['Difference', () => differencePlot(analysis, modelDifference.differencesDb)]);
  return [...views, ...edgeViews];
}
