import { roundTo } from '../../base/units';
import { subframesOf, type Batch } from '../../lte/batch';
import { groupBy } from '../../math/stats';
import type { AirEdge } from '../common/analysis';
import { crossingOf, levelAt, monotone, pointsOf, type CurvePoint } from '../common/curve';

/** Each position's points, lowest first, with its own 50 % level where they cross that. */
export const edgePositions = (batches: readonly Batch[]) =>
  [...groupBy(batches, ({ position }) => position).values()].map((own) => {
    const points = pointsOf(own);
    return { batches: own, points, centreDbm: levelAt(monotone(points), 0.5) };
  });

/** A still field only shifts the edge, so each position is centred on its own 50 % level. Null until one has that. */
export function pooledEdge(batches: readonly Batch[]): AirEdge | null {
  const centred = edgePositions(batches).filter(({ centreDbm }) => centreDbm !== null);
  const shifted = centred.flatMap(({ batches: own, centreDbm }) =>
    own.map((batch) => ({ ...batch, levelDbm: roundTo(batch.levelDbm - centreDbm!, 2) })),
  );
  return centred.length > 0 ? { positions: centred.length, points: pointsOf(shifted) } : null;
}

/**
 * The 95 % half-width of a level on an edge. Nothing fades here, so blocks are independent and their count tells it.
 * Null where the edge does not cross that PoD.
 */
export function edgeHalfWidthDb(points: readonly CurvePoint[], pod: number): number | null {
  const curve = monotone(points);
  const crossing = crossingOf(curve, pod);
  if (!crossing) return null;
  const { below, above, share } = crossing;
  const reach = 0.5 * Math.min(pod, 1 - pod);
  const near = curve.filter((point) => point === below || point === above || Math.abs(point.pod - pod) <= reach);
  // The steeper side would hide how far a flat shoulder lets the level wander.
  const dbPerPod = Math.max(
    ...[-reach, reach].map((offset) => ((levelAt(curve, pod + offset) ?? NaN) - crossing.levelDbm) / offset || 0),
  );
  const countingDb = 1.96 * Math.sqrt((pod * (1 - pod)) / subframesOf(near)) * dbPerPod;
  return Math.hypot(countingDb, 2 * share * (1 - share) * (above.levelDbm - below.levelDbm));
}
