import type { Batch } from '../../lte/batch';
import { endingOf } from '../common/budget';
import { cycleFloorDb } from '../common/fixed-terms';
import { isOutOfTime, type Ending, type Setting } from '../common/procedure';

/** A still field or a repeating cycle shows only in the whole analysis, so that is made this often in any case. */
const BATCHES_BETWEEN_CHECKS = 24;

/** Whether TIS is as well known as it need be or can be. `seenDb` is a quick figure for its statistical half-width. */
export function judge(batches: readonly Batch[], setting: Setting, seenDb: number): Ending | null {
  const { plan, link, conditions } = setting;
  const mayBeDone = seenDb <= Math.max(plan.targetUncertaintyDb, cycleFloorDb(link, conditions.independentPositions));
  if (mayBeDone || batches.length % BATCHES_BETWEEN_CHECKS === 0) {
    const { budget, isStill } = setting.analyse(batches);
    const ending = isStill ? 'cannot-improve' : endingOf(budget, plan.targetUncertaintyDb);
    if (ending) return ending;
  }
  return isOutOfTime(batches, setting) ? 'time-limit' : null;
}
