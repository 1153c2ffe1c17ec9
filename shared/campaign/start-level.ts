import { linearToDb } from '../base/units';
import { minBy } from '../math/stats';
import { isByCable, mainLevelDbm, methodOf } from '../methods';
import { antennasOf } from '../model/link';
import type { Result } from './campaign';
import type { Step } from './steps';

/** Where a step's result should lie, from the most alike of the earlier ones. It only says where the search begins. */
export function expectedLevelDbm(step: Step, earlier: readonly Result[]): number | null {
  const usable = earlier.filter(
    (result) =>
      result.status === 'complete' &&
      mainLevelDbm(result) !== null &&
      methodOf(result).kind.mainLabel === methodOf(step).kind.mainLabel,
  );
  if (usable.length === 0) return null;
  const nearest = minBy(
    usable.reverse(),
    (other) =>
      4 * Number(other.band !== step.band) +
      2 * Number(other.antennas !== step.antennas) +
      Number(other.bandwidthMhz !== step.bandwidthMhz) +
      0.5 * Number(other.earfcn !== step.earfcn),
  );
  // Noise grows with the bandwidth, and over the air each receive antenna adds its power.
  const scale = (each: Step) => each.bandwidthMhz / (isByCable(each) ? 1 : antennasOf(each.antennas).rx);
  return mainLevelDbm(nearest)! + linearToDb(scale(step) / scale(nearest));
}
