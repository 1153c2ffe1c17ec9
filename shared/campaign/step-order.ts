import { arrangementFor, changesBetween, type Arrangement } from './arrangement';
import type { Bench } from '../bench/bench';
import { groupBy, minBy } from '../math/stats';
import { antennasOf } from '../model/link';
import type { Step } from './steps';

/**
 * Steps in the order that needs the fewest changes by hand, from how the bench stands now: all the steps of one
 * arrangement together, and next always the nearest arrangement. `cableFirst` overrides that for conducted steps.
 * Within an arrangement, steps with the same number of ports come together, since only those can share a call.
 */
export function orderSteps(
  steps: Step[],
  bench: Bench,
  start: Arrangement,
  cableFirst = false,
): { steps: Step[]; changeCount: number } {
  const groups = [...groupBy(steps, (step) => JSON.stringify(arrangementFor(step, bench, start))).values()];
  const ordered: Step[][] = [];
  let changeCount = 0;
  for (let current = start; groups.length > 0;) {
    const after = (group: Step[]) => arrangementFor(group[0]!, bench, current);
    const next = minBy(groups, (group) => {
      const isCabled = after(group).cables > 0;
      // Between equals, stay on the same side of the chamber door: going back would be one more change.
      return (
        changesBetween(current, after(group)).length +
        (isCabled === current.cables > 0 ? 0 : 2.5) -
        (cableFirst && isCabled ? 10 : 0)
      );
    });
    changeCount += Math.min(1, changesBetween(current, after(next)).length);
    current = after(next);
    groups.splice(groups.indexOf(next), 1);
    ordered.push(...groupBy(next, ({ antennas }) => antennasOf(antennas).tx).values());
  }
  return { steps: ordered.flat(), changeCount };
}
