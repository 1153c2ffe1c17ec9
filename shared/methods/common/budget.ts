import { formatPlusMinus } from '../../base/format';
import { minBy } from '../../math/stats';

/** The parts of a result's uncertainty, each the half-width of a 95 % interval. They add as squares. */
export interface Budget {
  /** The stirring, or by cable the counting. Null where the data cannot tell, and then there is no total. */
  statisticalDb: number | null;
  /** The stirring cycle has been used up, so more time cannot lower that part. */
  isCycleSpent: boolean;
  /** What the data say against the model: a wrong slope, or a drift. */
  misfitDb: number;
  isDrifting: boolean;
  /** What the treatment of frequency diversity may be out by. */
  modelDb: number | null;
  /** These two shift every level alike. Null where the bench does not state them. */
  calibrationDb: number | null;
  testerDb: number | null;
}

export const budgetOf = (parts: Partial<Budget>): Budget => ({
  statisticalDb: null,
  isCycleSpent: false,
  misfitDb: 0,
  isDrifting: false,
  modelDb: null,
  calibrationDb: null,
  testerDb: null,
  ...parts,
});

/** What measuring for longer does not reduce. */
const fixedDb = ({ misfitDb, modelDb, calibrationDb, testerDb }: Budget): number =>
  Math.hypot(misfitDb, modelDb ?? 0, calibrationDb ?? 0, testerDb ?? 0);

export const totalDb = (budget: Budget): number | null =>
  budget.statisticalDb === null ? null : Math.hypot(budget.statisticalDb, fixedDb(budget));

/** The statistical part, which cannot go below what one whole stirring cycle gives. */
export const flooredAt = (seenDb: number | null, cycleDb: number): Pick<Budget, 'statisticalDb' | 'isCycleSpent'> => ({
  statisticalDb: seenDb === null ? null : Math.max(seenDb, cycleDb),
  isCycleSpent: seenDb !== null && seenDb < cycleDb,
});

/** A half-width without parts that it holds, for a difference in which they cancel. */
export const without = (halfWidthDb: number | null | undefined, ...partsDb: (number | null)[]): number | null =>
  typeof halfWidthDb === 'number'
    ? Math.sqrt(Math.max(0, halfWidthDb ** 2 - Math.hypot(...partsDb.map((part) => part ?? 0)) ** 2))
    : null;

export type BenchTerms = Pick<Budget, 'calibrationDb' | 'testerDb'>;

/**
 * Why a measurement with this budget may stop, or null while more time would help. Where the fixed parts leave no room,
 * the statistical part still goes down to the target, since the fixed ones cancel in a comparison, or to half their size.
 * A misfit does not cancel, and a drift only grows.
 */
export function endingOf(budget: Budget, targetDb: number): 'target-met' | 'cannot-improve' | null {
  if (budget.statisticalDb === null) return null;
  if (totalDb(budget)! <= targetDb) return 'target-met';
  const enoughDb = Math.max(Math.min(targetDb, fixedDb(budget) / 2), budget.misfitDb / 2);
  return budget.isCycleSpent || budget.isDrifting || budget.statisticalDb <= enoughDb ? 'cannot-improve' : null;
}

export const FIXED_PARTS = [
  ['misfitDb', 'Misfit', 'the misfit to the model'],
  ['modelDb', 'Model', 'the model of frequency diversity'],
  ['calibrationDb', 'Calibration', 'the calibration'],
  ['testerDb', 'Tester level', "the tester's level accuracy"],
] as const;

/** Only what the bench states keeps the result from its target. That is known before the start, and said once there. */
export const isHeldByBench = (budget: Budget, targetDb: number): boolean =>
  !budget.isDrifting &&
  !budget.isCycleSpent &&
  budget.misfitDb === 0 &&
  Math.hypot(budget.calibrationDb ?? 0, budget.testerDb ?? 0) >= targetDb;

export function whyNoBetter(budget: Budget): string {
  if (budget.isDrifting) return 'the figure does not stay still';
  if (budget.isCycleSpent) return 'the stirring cycle has been used up';
  const [key, , words] = minBy(FIXED_PARTS, ([each]) => -(budget[each] ?? 0));
  return `${words} alone gives ${formatPlusMinus(budget[key])}`;
}
