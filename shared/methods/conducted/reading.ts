import { formatDb } from '../../base/format';
import type { Batch } from '../../lte/batch';
import type { Analysis } from '../common/analysis';
import { budgetOf } from '../common/budget';
import { levelAt, monotone, whyNoCrossing, type CurvePoint } from '../common/curve';
import { readLevels, readOffHalfWidthDb } from '../common/read-off-spread';
import { edgeHalfWidthDb } from '../edge/air-edge';

/** A decoder's own edge is about as long above its middle as below, and under this. */
const SHOULDER_DB = 0.8;

/** For a file that does not say how many blocks a point has: about the fewest that a lab would count. */
const ASSUMED_SUBFRAMES = 200;

/** The receiver's edge, measured by cable (Hussain 2015, section III-A). */
export function analyseConducted(
  points: CurvePoint[],
  batches: readonly Batch[],
  maxThroughputMbps: number | null,
): ConductedAnalysis {
  const curve = monotone(points);
  const counted = points.map((point) => ({ ...point, subframes: point.subframes || ASSUMED_SUBFRAMES }));
  const levels = readLevels(curve, [50, 90, 95, 99], (pod) =>
    batches.length > 0 ? readOffHalfWidthDb(curve, batches, pod) : edgeHalfWidthDb(counted, pod),
  );
  const [footDbm, middleDbm, topDbm] = [0.01, 0.5, 0.99].map((pod) => levelAt(curve, pod) ?? NaN) as [
    number,
    number,
    number,
  ];
  const warnings = [];
  if (topDbm - middleDbm > Math.max(SHOULDER_DB, 1.5 * (middleDbm - footDbm) || 0)) {
    warnings.push(
      `The edge has a shoulder: 99 % lies ${formatDb(topDbm - middleDbm)} above 50 %. Stepped TIS reads the top of the edge, so it will be higher than throughput TIS.`,
    );
  }
  if (Number.isFinite(middleDbm) && Number.isNaN(topDbm))
    warnings.push(
      'The curve does not reach 99 %: the edge has a shoulder or an error floor, or the levels stop too low.',
    );
  return {
    kind: 'conducted',
    tisDbm: null,
    uncertaintyDb: levels.levelUncertaintiesDb[50] ?? null,
    budget: budgetOf({ statisticalDb: levels.levelUncertaintiesDb[50] }),
    problem: Number.isNaN(middleDbm)
      ? whyNoCrossing(points, 0.5, 'The curve never crosses 50 %, so it gives no sensitivity')
      : null,
    ...levels,
    transitionDb: Number.isNaN(topDbm - footDbm) ? null : topDbm - footDbm,
    maxThroughputMbps,
    points,
    warnings,
  };
}

export interface ConductedAnalysis extends Analysis {
  kind: 'conducted';
  /** From 1 to 99 % throughput. */
  transitionDb: number | null;
}

export const isConducted = (analysis: Analysis): analysis is ConductedAnalysis => analysis.kind === 'conducted';
