import type { CurvePoint } from '../common/curve';

/** The search at one position ends when the threshold is known to this. It averages out over the positions. */
export const EDGE_RESOLUTION_DB = 0.4;

/** A count of errors has its median about two thirds under its mean. Allowing for that, a trial at the threshold passes half the time. */
const MEDIAN_UNDER_MEAN = 2 / 3;

/** The shortest trial that may hold one error and pass. Testers take no fewer than 100 subframes. */
export const trialSubframes = (bler: number): number => Math.max(100, Math.ceil((1.01 + MEDIAN_UNDER_MEAN) / bler));

function passes({ pod, subframes }: CurvePoint, bler: number): boolean {
  const allowance = subframes > 0 && subframes <= 2 * trialSubframes(bler) ? MEDIAN_UNDER_MEAN / subframes : 0;
  return pod === 1 || 1 - pod <= bler - allowance + 1e-12;
}

export interface Bracket {
  /** The highest level that fails, and the lowest above it. */
  failing: CurvePoint | undefined;
  passing: CurvePoint | undefined;
}

/** `points` are one position's, lowest first. */
export function bracketOf(points: readonly CurvePoint[], bler: number): Bracket {
  const index = points.findLastIndex((point) => !passes(point, bler));
  return { failing: points[index], passing: points[index + 1] };
}

/** Null where no level passes. Between two points on the edge it is interpolated; where the edge lies unseen between them, it is their middle. */
export function thresholdIn({ failing, passing }: Bracket, bler: number): number | null {
  if (!failing || !passing) return passing?.levelDbm ?? null;
  const isResolved = failing.pod > 0.5 && (failing.subframes === 0 || failing.subframes > 2 * trialSubframes(bler));
  const share = isResolved ? (1 - bler - failing.pod) / (passing.pod - failing.pod) : 0.5;
  return failing.levelDbm + share * (passing.levelDbm - failing.levelDbm);
}
