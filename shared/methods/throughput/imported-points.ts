import { InputError } from '../../base/errors';
import { formatNumber, formatPercent } from '../../base/format';
import type { ImportedCurve } from '../../formats/curves/read-curve';
import { subframesOf, type Batch } from '../../lte/batch';
import { groupBy, median, standardDeviation, sum } from '../../math/stats';
import { diversityOrder, type Link } from '../../model/link';
import { podModel, podModelOfOrder, slopePerDb } from '../../model/pod';
import { levelAt, monotone, type CurvePoint } from '../common/curve';
import { fitCurve } from './fit';

export interface ImportedPoints {
  points: CurvePoint[];
  /** Empty unless the file is a log of counts, batch by batch. */
  batches: Batch[];
  maxThroughputMbps: number | null;
  /** What a fitted maximum adds to the uncertainty of TIS. */
  maximumDb?: number;
  warnings: string[];
}

/** One point for each level, lowest first. `pod` is still in the file's own scale. */
export function mergeLevels(samples: ImportedCurve['samples']): CurvePoint[] {
  return [...groupBy(samples, ({ levelDbm }) => levelDbm)]
    .map(([levelDbm, group]) => {
      const weights = group.map(({ subframes }) => subframes || 1);
      const pod = sum(group.map(({ value }, index) => value * weights[index]!)) / sum(weights);
      return { levelDbm, pod, subframes: subframesOf(group) };
    })
    .sort((a, b) => a.levelDbm - b.levelDbm);
}

function batchesOf({ samples, hasCounts }: ImportedCurve, points: CurvePoint[], isDwell: boolean): Batch[] {
  if (!isDwell && (!hasCounts || samples.length < 2.5 * points.length)) return [];
  return samples.map(({ levelDbm, value, subframes, purpose }) => {
    const ack = Math.round(value * subframes);
    return {
      levelDbm,
      subframes,
      ack,
      nack: subframes - ack,
      dtx: 0,
      position: null,
      takenAt: null,
      purpose: purpose ?? 'curve',
    };
  });
}

const scaled = (points: CurvePoint[], maximum: number) =>
  points.map((point) => ({ ...point, pod: point.pod / maximum }));

/** Turns a file's throughput into PoD. Without a stated maximum, the curve must show its own by levelling off. */
export function importedPoints(
  curve: ImportedCurve,
  link: Link | null,
  statedMaxMbps?: number,
  isDwell = false,
): ImportedPoints {
  const raw = mergeLevels(curve.samples);
  if (curve.scale === 'ratio')
    return {
      points: raw,
      batches: batchesOf(curve, raw, isDwell),
      maxThroughputMbps: statedMaxMbps ?? null,
      warnings: [],
    };
  const plateau = link && plateauOf(raw, link);
  const top = plateau ?? monotone(raw).at(-1)!.pod;
  if (statedMaxMbps !== undefined) {
    if (top > 1.03 * statedMaxMbps) {
      throw new InputError(
        `The curve reaches ${formatNumber(top, 3)}, above the stated maximum of ${statedMaxMbps} Mbit/s. Check the maximum and the column's unit.`,
      );
    }
    return { points: scaled(raw, statedMaxMbps), batches: [], maxThroughputMbps: statedMaxMbps, warnings: [] };
  }
  if (top === 0) throw new InputError('The throughput is zero at every level, so the curve never crosses PoD(1).');
  const points = scaled(raw, top);
  const falls = points[0]!.pod > points.at(-1)!.pod;
  if (!falls && !plateau && !levelsOff(points, link)) {
    const fitted = link && withFittedMaximum(points, link, curve.scale === 'mbps' ? top : null);
    if (fitted) return fitted;
    throw new InputError(
      `The curve is still rising at its highest level, so its maximum is unknown and it may never cross PoD(1). Give the maximum throughput in Mbit/s (--max-throughput).`,
    );
  }
  return { points, batches: [], maxThroughputMbps: curve.scale === 'mbps' ? top : null, warnings: [] };
}

/** Where the model and the curve are both this near the top, a point shows the maximum and nothing else. */
const PLATEAU_POD = 0.995;

/** The median of the points far above the slope, which ripple does not move. Null where there are too few, or they still rise. */
function plateauOf(raw: readonly CurvePoint[], link: Link): number | null {
  const curve = monotone(raw);
  const model = podModel(link);
  const tisDbm = levelAt(curve, model.podAtTis * median(curve.slice(-3).map(({ pod }) => pod)));
  if (tisDbm === null) return null;
  const values = raw.filter(({ levelDbm }) => model.pod(levelDbm - tisDbm) > PLATEAU_POD).map(({ pod }) => pod);
  if (values.length < 4) return null;
  const [lower, upper] = [values.slice(0, values.length >> 1), values.slice(values.length >> 1)];
  const rippleOf = (part: number[]) => standardDeviation(part) / Math.sqrt(part.length);
  const top = median(upper);
  const rise = top - median(lower);
  if (top <= 0 || rise > 0.01 * top + 3 * Math.min(rippleOf(upper), rippleOf(lower))) return null;
  return rise > 2 * rippleOf(upper) ? top : median(values);
}

/** The curve must bend over far enough to show its maximum this well. */
const MAX_TOP_UNCERTAINTY = 0.04;
const MIN_SHARE_REACHED = 0.8;

/** For a curve that stops short. `points` are scaled to its highest value, which is `highestMbps` where that is known. */
function withFittedMaximum(points: CurvePoint[], link: Link, highestMbps: number | null): ImportedPoints | null {
  const tisDbm = levelAt(monotone(points), podModel(link).podAtTis);
  const fit =
    tisDbm === null ? null : fitCurve(points, [], { tisDbm, order: Math.min(30, diversityOrder(link)), top: 1.05 });
  if (!fit || !(fit.topUncertainty <= MAX_TOP_UNCERTAINTY) || fit.top > 1 / MIN_SHARE_REACHED || fit.top < 0.97)
    return null;
  const model = podModelOfOrder(fit.effectiveOrder);
  const maxThroughputMbps = highestMbps && highestMbps * fit.top;
  return {
    points: scaled(points, fit.top),
    batches: [],
    maxThroughputMbps,
    maximumDb: (fit.topUncertainty * model.podAtTis) / slopePerDb(model, 0),
    warnings: [
      `The curve stops short, at ${formatPercent(1 / fit.top, 0)} of the maximum that the fit finds${maxThroughputMbps ? `, ${formatNumber(maxThroughputMbps, 2, 'Mbit/s')}` : ''}. State the maximum throughput if you know it.`,
    ],
  };
}

/** Flat over the last 3 dB; or, as noise can hide that, nearly flat and far enough up for the model to be at the top. */
function levelsOff(points: CurvePoint[], link: Link | null): boolean {
  const topDbm = points.at(-1)!.levelDbm;
  const last = points.filter(({ levelDbm }, index) => levelDbm >= topDbm - 3 || index >= points.length - 3);
  if (last.length >= 3 && last.every(({ pod }) => Math.abs(pod - 1) < 0.01)) return true;
  // By cable the edge is so steep that a few flat points are the top.
  if (!link) return points.length > 3 && points.slice(-3).every(({ pod }) => Math.abs(pod - 1) < 0.005);
  const model = podModel(link);
  const curve = monotone(points);
  const tisDbm = levelAt(curve, model.podAtTis);
  return tisDbm !== null && model.pod(topDbm - tisDbm) > 0.985 && curve.at(-2)!.pod > 0.97;
}
