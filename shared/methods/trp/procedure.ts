import type { Batch } from '../../lte/batch';
import { endingOf } from '../common/budget';
import { isOutOfTime, type Procedure } from '../common/procedure';
import { MIN_POWER_BATCHES, powerRequest } from './power';

/** A long run changes little from one batch to the next. */
const isTimeToLook = ({ length }: readonly Batch[]) => length % (length < 64 ? 1 : length < 512 ? 4 : 12) === 0;

/** Takes power samples while the stirrers turn, until their mean is as certain as the plan asks or the bench allows. */
export const nextTrp: Procedure = (batches, setting) => {
  const { targetUncertaintyDb } = setting.plan;
  const settled = batches.length / MIN_POWER_BATCHES;
  if (settled < 1 || !isTimeToLook(batches))
    return isOutOfTime(batches, setting) ? 'time-limit' : powerRequest(setting, 0.1 * Math.min(1, settled));
  const { budget, isStill } = setting.analyse(batches);
  const ending = isStill ? 'cannot-improve' : endingOf(budget, targetUncertaintyDb);
  if (ending ?? isOutOfTime(batches, setting)) return ending ?? 'time-limit';
  return powerRequest(setting, Math.min(0.98, (targetUncertaintyDb / budget.statisticalDb!) ** 2));
};
