import { formatDbm } from '../../base/format';
import { plotOf, POWER_AXIS, type Plot, type Point, type Series } from '../../base/plot';
import { subframesOf } from '../../lte/batch';
import { groupBy, linspace, sum } from '../../math/stats';
import { slopingModel } from '../../model/pod';
import type { Shown } from '../common/analysis';
import type { CurvePoint } from '../common/curve';
import { slopingSpanDbm, valueAxis, type CurveScale } from '../common/curve-plot';
import { STREAM_PERCENTS, type TwoStreamAnalysis } from './reading';

/** A dwell visits many levels briefly, so neighbours are drawn as one point. */
function pooled(points: readonly CurvePoint[], full: number): Point[] {
  return [...groupBy(points, ({ levelDbm }) => Math.round(levelDbm)).values()].map((group) => {
    const meanOf = (key: 'levelDbm' | 'pod') =>
      sum(group.map((point) => point[key] * point.subframes)) / subframesOf(group);
    return { x: meanOf('levelDbm'), y: full * meanOf('pod') };
  });
}

/** With two antennas each side, zero forcing leaves each stream one Rayleigh term for each sub-channel. */
function referenceSeries({ nfd }: TwoStreamAnalysis, levelDbm: number, full: number): Series {
  const model = slopingModel({ tx: 1, rx: 1, nfd });
  const points = linspace(model.overTisDb(0.005), model.overTisDb(0.999), 100).map((overDb) => ({
    x: levelDbm - model.overTisDb(0.7) + overDb,
    y: full * model.pod(overDb),
  }));
  return { name: 'Ideal receiver, for reference: laid through 70 %', colour: 'muted', style: 'dashed', points };
}

export function streamsPlot(analysis: Shown<TwoStreamAnalysis>, scale: CurveScale): Plot {
  const { levelsDbm, streamPoints, isDwell, deadStream, simulated } = analysis;
  const { y, full } = valueAxis(scale, analysis.maxThroughputMbps);
  const style = isDwell ? 'points' : 'joined-points';
  const found = STREAM_PERCENTS.flatMap((percent) => {
    const x = levelsDbm[percent] ?? null;
    return x === null ? [] : { percent, x, y: (full * percent) / 100 };
  });
  const lowDbm = levelsDbm[70] ?? null;
  const span =
    isDwell && lowDbm !== null
      ? { min: Math.floor(lowDbm - 8), max: Math.ceil(found.at(-1)!.x + 5) }
      : slopingSpanDbm(analysis);
  return plotOf({
    title: 'Throughput of two streams against average power',
    x: { ...POWER_AXIS, ...span },
    y: scale === 'pod' ? { ...y, label: 'Share of the maximum' } : y,
    series: [
      { name: 'Both streams', colour: 0, style, points: pooled(analysis.points, full) },
      ...streamPoints.map((points, index): Series => ({
        name: `Stream ${index + 1}${deadStream === index + 1 ? ' (dead)' : ''}`,
        colour: 2 + index,
        style,
        points: pooled(points, scale === 'pod' ? full : full / 2),
      })),
      ...(lowDbm === null ? [] : [referenceSeries(analysis, lowDbm, full)]),
    ],
    rules: found.map(({ percent, x, y: value }) => ({ axis: 'y', value, label: `${percent} % at ${formatDbm(x)}` })),
    marks: found.map(({ x, y: value }) => ({ x, y: value, colour: 1 })),
    simulated,
  });
}
