import { formatCount, formatDb } from '../../base/format';
import { DB_PER_NEPER, dbToLinear, linearToDb } from '../../base/units';
import { coverageFactor, longRunVariance } from '../../math/correlated';
import { mean, standardDeviation } from '../../math/stats';
import type { Link } from '../../model/link';
import { expectedOrder } from '../../model/pod';
import { modelFiguresOf, type Analysis } from '../common/analysis';
import { budgetOf, flooredAt } from '../common/budget';
import type { CurvePoint } from '../common/curve';
import { orderWarnings } from '../common/model-check';
import { bracketOf, thresholdIn } from './position-edge';

const FEW_POSITIONS = 100;

export interface PositionThreshold {
  thresholdDbm: number | null;
  /** No lower level was measured, so the threshold may lie lower. */
  isUpperBound?: boolean;
}

export function positionThreshold(points: readonly CurvePoint[], bler: number): PositionThreshold {
  const bracket = bracketOf(points, bler);
  return { thresholdDbm: thresholdIn(bracket, bler), isUpperBound: !bracket.failing };
}

/**
 * The harmonic mean of the thresholds in mW, because it is 1/P that averages over the fading (Hussain 2015, eq. 8).
 * A position too deep to measure adds next to nothing to the sum, but it counts: leaving it out would flatter the device.
 */
export function analyseStepped(
  found: readonly PositionThreshold[],
  bler: number,
  link: Link | null,
  independentPositions: number | null = null,
): SteppedAnalysis {
  const inverses = found.map(({ thresholdDbm }) => (thresholdDbm === null ? 0 : dbToLinear(-thresholdDbm)));
  let total = 0;
  const edges = found.map(({ thresholdDbm }, index) => {
    total += inverses[index]!;
    return { position: index + 1, thresholdDbm, runningTisDbm: total > 0 ? -linearToDb(total / (index + 1)) : null };
  });
  const tisDbm = edges.at(-1)?.runningTisDbm ?? null;
  const relative = inverses.map((inverse) => (inverse * found.length) / total - 1);
  const tooDeep = found.filter(({ thresholdDbm }) => thresholdDbm === null).length;
  const seenDb = tisDbm === null || found.length < 5 || looksFrozen(relative) ? null : halfWidthDb(relative);
  const budget = budgetOf(
    flooredAt(seenDb, (seenDb ?? 0) * Math.sqrt(found.length / (independentPositions ?? Infinity))),
  );
  return {
    kind: 'stepped',
    tisDbm,
    uncertaintyDb: budget.statisticalDb,
    budget,
    problem:
      tisDbm === null
        ? 'No position reached the error rate at any level, so there is no TIS. Check the device and the path loss.'
        : null,
    rx: link?.rx ?? null,
    ...(link && modelFiguresOf(link)),
    bler,
    positions: found.length,
    tooDeep,
    edges,
    levelsDbm: {},
    levelUncertaintiesDb: {},
    maxThroughputMbps: null,
    points: [],
    warnings: tisDbm === null ? [] : [...countWarnings(found, tooDeep), ...spreadWarnings(relative, link)],
  };
}

const looksFrozen = (relative: number[]) => relative.length >= 30 && standardDeviation(relative) ** 2 < 0.002;

function halfWidthDb(relative: number[]): number {
  const { variance, degreesOfFreedom } = longRunVariance(relative, 1);
  return DB_PER_NEPER * coverageFactor(degreesOfFreedom) * Math.sqrt(variance / relative.length);
}

function countWarnings(found: readonly PositionThreshold[], tooDeep: number): string[] {
  const bounded = found.filter(({ isUpperBound }) => isUpperBound).length;
  return [
    tooDeep > 0 &&
      `Too deeply faded to measure: ${tooDeep} of ${formatCount(found.length, 'position')}. Each is counted as receiving no power.`,
    bounded > 0 &&
      `Still decoding at the lowest level measured: ${formatCount(bounded, 'position')}. The true TIS may be lower.`,
    found.length < FEW_POSITIONS && `Only ${formatCount(found.length, 'position')}: the paper uses 800.`,
  ].filter((warning) => warning !== false);
}

/** The relative variance of a sum of N exponential terms is 1/N. */
function spreadWarnings(relative: number[], link: Link | null): string[] {
  if (relative.length < 30) return [];
  const variance = standardDeviation(relative) ** 2;
  if (looksFrozen(relative))
    return [
      `The thresholds differ by only ${formatDb(DB_PER_NEPER * Math.sqrt(variance))}. Check that the stirrers move.`,
    ];
  if (!link) return [];
  const reach = Math.exp(
    (2 * Math.sqrt(mean(relative.map((value) => (value * value - variance) ** 2)) / relative.length)) / variance,
  );
  return orderWarnings(
    { effectiveOrder: 1 / variance, orderRange: [1 / variance / reach, reach / variance] },
    expectedOrder(link),
  );
}

export interface PositionEdge {
  position: number;
  /** Null where even the highest level was not enough. */
  thresholdDbm: number | null;
  /** TIS over the positions up to this one. */
  runningTisDbm: number | null;
}

export interface SteppedAnalysis extends Analysis {
  kind: 'stepped';
  rx: number | null;
  /** The block error rate that marks the threshold. */
  bler: number;
  positions: number;
  /** Of those, how many were too deeply faded to measure. */
  tooDeep: number;
  edges: PositionEdge[];
}

export const isStepped = (analysis: Analysis): analysis is SteppedAnalysis => analysis.kind === 'stepped';
