import { InputError } from '../base/errors';
import { formatBler } from '../base/format';
import type { Bench } from '../bench/bench';
import { givesTis, isByCable, methodOf } from '../methods';
import type { Plan } from './plan';
import type { Step } from './steps';
import { hasLimit } from './verdict';

/** Undefined for a method that reads the middle of the edge. */
const plannedBler = (step: Step, plan: Plan) => methodOf(step).ownBler?.(plan);

/** A curve by cable is the receiver's edge. */
export const givesEdge = (step: Step): boolean => isByCable(step) && !methodOf(step).uplink;

/** Whether this step's TIS lies at another point of the receiver's edge than the plan's error rate. */
export const needsEdge = (step: Step, plan: Plan): boolean =>
  plan.tisBler !== undefined && givesTis(step) && plannedBler(step, plan) !== plan.tisBler;

/** The error rates that its edge must reach. */
export const edgeBlers = (step: Step, plan: Plan): number[] => [plan.tisBler!, plannedBler(step, plan) ?? []].flat();

/** A stated edge runs from the 50 % point, which the stepped method does not read. */
export const needsMeasuredEdge = (step: Step, plan: Plan): boolean =>
  needsEdge(step, plan) && (!plan.statedEdge || plannedBler(step, plan) !== undefined);

/**
 * Steps with the same key have the same edge. Its shape comes from the code block and the receiver's chain for that
 * band, and neither the channel within the band nor the chamber changes those.
 */
export const edgeKey = ({ band, bandwidthMhz, mcs, antennas }: Step): string =>
  [band, bandwidthMhz, mcs, antennas].join();

export const canStopStirrers = ({ stirrers }: Bench): boolean => stirrers.length > 0;

/** The steps that will find their edge over the air: one for each key. */
export function airEdgeSteps(steps: readonly Step[], plan: Plan): Step[] {
  if (steps.some(givesEdge)) return [];
  const needing = steps.filter((step) => needsMeasuredEdge(step, plan));
  return [...new Map(needing.reverse().map((step) => [edgeKey(step), step])).values()];
}

/** What to say before the start where the edge cannot be had. It throws where a limit would then get no verdict. */
export function edgeWarning(steps: readonly Step[], plan: Plan, bench: Bench): string | null {
  const { tisBler } = plan;
  if (tisBler === undefined) {
    const isAtHalf = steps.some((step) => givesTis(step) && !plannedBler(step, plan) && hasLimit(step, plan));
    return isAtHalf
      ? 'The plan gives no error rate (tisBler), so its limits are judged at 50 % throughput. A limit written for 95 % needs 0.05.'
      : null;
  }
  if (canStopStirrers(bench) || airEdgeSteps(steps, plan).length === 0) return null;
  const lacking = steps.filter((step) => needsMeasuredEdge(step, plan));
  const ways = [
    'Add a conducted step',
    lacking.some((step) => !plannedBler(step, plan)) && 'state the edge (statedEdge)',
    lacking.some((step) => plannedBler(step, plan)) && `set the stepped method's error rate to ${tisBler}`,
  ].filter(Boolean);
  const text = `${bench.name} cannot stop its stirrers, so it cannot measure the receiver's edge over the air, and gives no TIS at ${formatBler(tisBler)}. ${ways.join(', or ')}.`;
  if (lacking.some((step) => hasLimit(step, plan))) throw new InputError(text);
  return text;
}
