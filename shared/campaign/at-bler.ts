import { minBy } from '../math/stats';
import { ownBlerOf } from '../methods';
import { combinedDb, relativeDb, type AirEdge, type Analysis, type AtBler } from '../methods/common/analysis';
import { levelAt, monotone, type CurvePoint } from '../methods/common/curve';
import type { ConductedAnalysis } from '../methods/conducted/reading';
import { edgeHalfWidthDb } from '../methods/edge/air-edge';
import { softThresholdDb } from '../methods/edge/soft-threshold';
import { isThroughput } from '../methods/throughput/analysis';
import { podModel } from '../model/pod';

/** Where the receiver's edge is known from. */
export type EdgeSource =
  | { source: 'conducted'; conducted: ConductedAnalysis }
  | { source: 'air'; edge: AirEdge }
  | { source: 'stated'; riseDb: number; uncertaintyDb: number };

interface KnownEdge {
  points: readonly CurvePoint[];
  /** Of the level at a PoD, over the 50 % level. */
  halfWidthDb(pod: number): number;
}

function knownEdge(from: Exclude<EdgeSource, { source: 'stated' }>): KnownEdge {
  if (from.source === 'air') {
    const { points } = from.edge;
    const halfWidthDb = (pod: number) => edgeHalfWidthDb(points, pod) ?? 0;
    return { points, halfWidthDb: (pod) => Math.hypot(halfWidthDb(pod), halfWidthDb(0.5)) };
  }
  const { conducted } = from;
  const nearest = (pod: number) => minBy([50, 90, 95, 99], (each) => Math.abs(Math.log((1 - each / 100) / (1 - pod))));
  return {
    points: conducted.points,
    halfWidthDb: (pod) => relativeDb(conducted, conducted.levelUncertaintiesDb[nearest(pod)]) ?? 0,
  };
}

/** Whether a measured edge gets up to this PoD. */
export const reaches = (from: EdgeSource, pod: number): boolean =>
  from.source !== 'stated' && levelAt(monotone(knownEdge(from).points), pod) !== null;

/** From a result's own TIS to that at the error rate. Null where the edge does not tell. */
function shiftOf(radiated: Analysis, from: EdgeSource, bler: number): { shiftDb: number; halfWidthDb: number } | null {
  if (from.source === 'stated')
    return isThroughput(radiated) ? { shiftDb: from.riseDb, halfWidthDb: from.uncertaintyDb } : null;
  const { points, halfWidthDb } = knownEdge(from);
  if (isThroughput(radiated)) {
    const shiftDb = softThresholdDb(points, podModel(radiated), bler);
    return shiftDb === null ? null : { shiftDb, halfWidthDb: halfWidthDb(1 - bler) };
  }
  const ownBler = ownBlerOf(radiated)!;
  const [wantedDbm, ownDbm] = [bler, ownBler].map((each) => levelAt(monotone(points), 1 - each) ?? NaN);
  const shiftDb = wantedDbm! - ownDbm!;
  return Number.isNaN(shiftDb)
    ? null
    : { shiftDb, halfWidthDb: Math.hypot(halfWidthDb(1 - bler), halfWidthDb(1 - ownBler)) };
}

/** TIS at an error rate, by the first of these edges that tells it. */
export function atBler(radiated: Analysis, edges: readonly EdgeSource[], bler: number): AtBler | null {
  const { tisDbm, uncertaintyDb } = radiated;
  if (tisDbm === null) return null;
  if (ownBlerOf(radiated) === bler)
    return { tisBler: bler, tisAtBlerDbm: tisDbm, tisAtBlerUncertaintyDb: uncertaintyDb };
  for (const from of edges) {
    const shift = shiftOf(radiated, from, bler);
    if (!shift) continue;
    return {
      ...(isThroughput(radiated) && { bler }),
      tisBler: bler,
      tisAtBlerDbm: tisDbm + shift.shiftDb,
      tisAtBlerUncertaintyDb: combinedDb(uncertaintyDb, shift.halfWidthDb),
      edge: { source: from.source, shiftDb: shift.shiftDb, uncertaintyDb: shift.halfWidthDb },
    };
  }
  return null;
}
