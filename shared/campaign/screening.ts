import { blocksOf, podOf } from '../lte/batch';
import type { Batch } from '../lte/batch';
import { methodOf } from '../methods';
import { without } from '../methods/common/budget';
import type { Result } from './campaign';
import type { Step } from './steps';

/**
 * How many times its usual statistical half-width a margin must be. The figure is looked at again and again, and each
 * look is one more chance of a false pass: at this bound all the early looks together add about one in a hundred.
 */
const LOOKS_FACTOR = 1.8;

/** A spread judged from fewer batches is too often far too small. A stepped position takes about five. */
const LEAST_BATCHES = { turning: 24, stepped: 250, none: Infinity };

/** By then the analysis has seen levels come again, and can tell a still field by itself. */
const STILLNESS_KNOWN_BATCHES = 96;

/** In a still field, nearly every batch decodes all its blocks or none. */
function showsFading(batches: readonly Batch[]): boolean {
  const counted = batches.filter((batch) => blocksOf(batch) > 0);
  return counted.filter((batch) => Math.abs(podOf([batch]) - 0.5) < 0.45).length >= 0.6 * counted.length;
}

export const isReadyToScreen = (step: Step, batches: readonly Batch[]): boolean =>
  batches.length >= LEAST_BATCHES[methodOf(step).needs.stirring] &&
  (batches.length >= STILLNESS_KNOWN_BATCHES || showsFading(batches));

/** Looks grow rarer as the figure settles, which also keeps their number small. */
export const isTimeToScreen = ({ length }: readonly Batch[]): boolean =>
  length % (length < 64 ? 2 : length < 256 ? 4 : 16) === 0;

/** One figure surely fails, or all surely pass. A result that has raised a doubt is measured in full. */
export function isVerdictSure({ checks = [], budget }: Result): boolean {
  if (budget.statisticalDb === null || budget.misfitDb > 0) return false;
  const sides = checks.map(({ marginDb, uncertaintyDb }) => {
    if (marginDb === null || uncertaintyDb === null) return 0;
    // Looking again changes nothing of what the calibration and the tester add.
    const fixedDb = Math.hypot(budget.calibrationDb ?? 0, budget.testerDb ?? 0);
    const neededDb = Math.hypot(LOOKS_FACTOR * without(uncertaintyDb, fixedDb)!, fixedDb);
    return Math.abs(marginDb) > neededDb ? Math.sign(marginDb) : 0;
  });
  return sides.includes(-1) || (sides.length > 0 && sides.every((side) => side === 1));
}
