import { podOf, type Batch } from '../../lte/batch';
import { coverageFactor, longRunVariance } from '../../math/correlated';
import { groupBy } from '../../math/stats';
import { crossingOf, levelAt, type CurvePoint, type LevelsDbm } from './curve';

const MIN_BATCHES = 6;

/**
 * The 95 % half-width of a level read off a monotone curve. It comes from the spread between batches: blocks within a
 * batch share the same fade, so an interval from block counts would be several times too narrow.
 */
export function readOffHalfWidthDb(
  curve: readonly CurvePoint[],
  batches: readonly Batch[],
  pod: number,
): number | null {
  const crossing = crossingOf(curve, pod);
  if (!crossing) return null;
  const { below, above, share } = crossing;
  const reach = Math.min(0.2, 0.6 * Math.min(pod, 1 - pod));
  const near = curve.filter((point) => point === below || point === above || Math.abs(point.pod - pod) <= reach);
  const nearLevels = new Set(near.map(({ levelDbm }) => levelDbm));
  const nearBatches = batches.filter(({ levelDbm }) => nearLevels.has(levelDbm));
  if (nearBatches.length < Math.max(MIN_BATCHES, 2 * near.length)) return null;

  const byLevel = groupBy(nearBatches, ({ levelDbm }) => levelDbm);
  const means = new Map([...byLevel].map(([levelDbm, group]) => [levelDbm, podOf(group)]));
  const spread = longRunVariance(
    nearBatches.map((batch) => podOf([batch]) - means.get(batch.levelDbm)!),
    near.length,
  );
  const countAt = ({ levelDbm }: CurvePoint) => byLevel.get(levelDbm)!.length;
  const podError = Math.sqrt(spread.variance * ((1 - share) ** 2 / countAt(below) + share ** 2 / countAt(above)));

  // The slope between two neighbouring points is mostly noise, so it is taken over a wider span.
  const lowDbm = levelAt(curve, pod - reach) ?? curve[0]!.levelDbm;
  const highDbm = levelAt(curve, pod + reach) ?? curve.at(-1)!.levelDbm;
  const rise = Math.min(pod + reach, curve.at(-1)!.pod) - Math.max(pod - reach, curve[0]!.pod);
  const samplingDb = (coverageFactor(spread.degreesOfFreedom) * podError * (highDbm - lowDbm)) / rise;
  return Math.hypot(samplingDb, interpolationHalfWidthDb(below, above));
}

/** A straight line stands for the curve between two points. Where they span the whole edge, it may lie anywhere. */
export function interpolationHalfWidthDb(below: CurvePoint, above: CurvePoint): number {
  return 0.5 * (above.levelDbm - below.levelDbm) * (above.pod - below.pod) ** 2;
}

/** The levels at these PoDs in per cent, each with its uncertainty. */
export function readLevels(
  curve: readonly CurvePoint[],
  percents: readonly number[],
  halfWidthDb: (pod: number) => number | null,
): Record<'levelsDbm' | 'levelUncertaintiesDb', LevelsDbm> {
  const byPercent = (read: (pod: number) => number | null) =>
    Object.fromEntries(percents.map((percent) => [percent, read(percent / 100)]));
  return {
    levelsDbm: byPercent((pod) => levelAt(curve, pod)),
    levelUncertaintiesDb: byPercent(halfWidthDb),
  };
}
