import { clamp } from '../../base/units';
import type { Batch } from '../../lte/batch';
import { podModel } from '../../model/pod';
import { crossingOf, monotone, type CurvePoint } from '../common/curve';
import { LEVEL_RESOLUTION_DB, type BatchRequest, type Setting } from '../common/procedure';
import { edgePositions, pooledEdge } from './air-edge';

const POSITIONS = 3;

/** A position may lie in a fade that the tester cannot make up for. */
const MOST_POSITIONS = 6;

const SEARCH = { subframes: 100, strideDb: 3, gapDb: 0.45 };

/** After the search, each position gets a batch at each of these: a PoD, or a multiple of the error rate asked for. */
const FILLS = [{ pod: 0.5 }, { times: 1 }, { pod: 0.15 }, { times: 0.4 }, { pod: 0.8 }, { times: 1 }, { times: 1 }];

/** For as long as the curve has not got down to that error rate. */
const FURTHER_FILLS = 3;

/** Enough to hold several errors. */
const fillSubframes = (bler: number) => Math.max(400, Math.ceil(4 / bler));

/**
 * The receiver's edge over the air. With the stirrers still, it finds each position's 50 % level, and then measures
 * where the pooled curve so far has the PoDs that matter. `blers` are the error rates to resolve. Null when it is done.
 */
export function airEdge(
  batches: readonly Batch[],
  setting: Setting,
  tisDbm: () => number | null,
  blers: number[],
): BatchRequest | null {
  const { link, lowestDbm, highestDbm } = setting;
  const positions = edgePositions(batches);
  const fillsOf = (own: readonly Batch[]) => own.filter(({ purpose }) => purpose === 'edge').length;
  const filled = fillsOf(batches);
  const at = (levelDbm: number, purpose: 'edge' | 'edge-probe', position: number): BatchRequest => ({
    levelDbm: clamp(levelDbm, lowestDbm, highestDbm),
    subframes: purpose === 'edge' ? fillSubframes(Math.min(...blers)) : SEARCH.subframes,
    position,
    purpose,
    progress: Math.min(1, filled / (POSITIONS * FILLS.length)),
  });

  const current = positions.at(-1);
  if (current) {
    const [position, fills] = [positions.length - 1, fillsOf(current.batches)];
    const trialDbm = fills === 0 ? searchDbm(current.points, setting) : null;
    if (trialDbm !== null) return at(trialDbm, 'edge-probe', position);
    const curve = monotone(pooledEdge(batches)?.points ?? []);
    const isShort = fills < FILLS.length + FURTHER_FILLS && !crossingOf(curve, 1 - Math.min(...blers));
    const fill = FILLS[fills] ?? (isShort ? { times: 0 } : null);
    if (fill && current.centreDbm !== null) {
      const pod = fill.pod ?? 1 - fill.times * blers[Math.floor(filled / 2) % blers.length]!;
      const offsetDb = pod === 0.5 ? 0 : offsetDbFor(curve, pod);
      return at(current.centreDbm + offsetDb, 'edge', position);
    }
  }
  const found = positions.filter(({ centreDbm }) => centreDbm !== null).length;
  if (found >= POSITIONS || positions.length >= MOST_POSITIONS) return null;
  const roughDbm = tisDbm();
  // From above, since a device that hears nothing may leave the call.
  return roughDbm === null ? null : at(roughDbm + podModel(link).overTisDb(0.8), 'edge-probe', positions.length);
}

/** Null when the 50 % level is found, or out of reach. */
function searchDbm(points: readonly CurvePoint[], { lowestDbm, highestDbm }: Setting): number | null {
  const crossing = crossingOf(monotone(points), 0.5);
  if (crossing) {
    const { below, above } = crossing;
    const middleDbm = (below.levelDbm + above.levelDbm) / 2;
    const isWide = above.levelDbm - below.levelDbm > SEARCH.gapDb && above.pod - below.pod > 0.5;
    return isWide && middleDbm >= lowestDbm ? middleDbm : null;
  }
  const [bottom, top] = [points[0]!, points.at(-1)!];
  if (monotone(points)[0]!.pod >= 0.5)
    return bottom.levelDbm > lowestDbm + LEVEL_RESOLUTION_DB ? bottom.levelDbm - SEARCH.strideDb : null;
  return top.levelDbm < highestDbm - LEVEL_RESOLUTION_DB ? top.levelDbm + SEARCH.strideDb : null;
}

/** Kept off the ends of the gap that holds it, so that each batch narrows that gap. */
function offsetDbFor(curve: readonly CurvePoint[], pod: number): number {
  const crossing = crossingOf(curve, pod);
  if (!crossing) return pod > 0.5 ? curve.at(-1)!.levelDbm + 1.5 : curve[0]!.levelDbm - 0.5;
  const { below, above, share } = crossing;
  return below.levelDbm + clamp(share, 0.3, 0.7) * (above.levelDbm - below.levelDbm);
}
