import { InputError } from '../errors';
import { formatNumber } from '../format';
import type { ImportedCurve } from '../formats/curves';
import { groupBy, sum } from '../math/stats';
import type { Link } from '../model/link';
import { podModel } from '../model/pod';
import { levelAt, monotone, subframesOf, type Batch, type CurvePoint } from './curve';

export interface ImportedPoints {
  points: CurvePoint[];
  /** Empty unless the file is a log of counts, batch by batch. */
  batches: Batch[];
  maxThroughputMbps: number | null;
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

function batchesOf({ samples, hasCounts }: ImportedCurve, points: CurvePoint[]): Batch[] {
  if (!hasCounts || samples.length < 2.5 * points.length) return [];
  return samples.map(({ levelDbm, value, subframes }) => {
    const ack = Math.round(value * subframes);
    return { levelDbm, subframes, ack, nack: subframes - ack, dtx: 0, position: null };
  });
}

const scaled = (points: CurvePoint[], maximum: number) =>
  points.map((point) => ({ ...point, pod: point.pod / maximum }));

/** Turns a file's throughput into PoD. Without a stated maximum, the curve must show its own by levelling off. */
export function importedPoints(curve: ImportedCurve, link: Link | null, statedMaxMbps?: number): ImportedPoints {
  const raw = mergeLevels(curve.samples);
  if (curve.scale === 'ratio')
    return { points: raw, batches: batchesOf(curve, raw), maxThroughputMbps: statedMaxMbps ?? null, warnings: [] };
  const top = monotone(raw).at(-1)!.pod;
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
  if (!falls && !levelsOff(points, link)) {
    throw new InputError(
      `The curve is still rising at its highest level, so its maximum is unknown and it may never cross PoD(1). Give the maximum throughput in Mbit/s (--max-throughput).`,
    );
  }
  return { points, batches: [], maxThroughputMbps: curve.scale === 'mbps' ? top : null, warnings: [] };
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
