import { formatCount } from '../base/format';
import { groupBy } from '../math/stats';
import { CRITERIA, methodOf } from '../methods';
import type { Limit, Plan } from './plan';
import { stepLabel, type Step } from './steps';
import { isFloor, limitsFor, type AppliedLimit } from './verdict';

/** What a step will be judged by. With no limit, it gets no verdict. */
export interface StepLimits {
  step: string;
  limits: AppliedLimit[];
}

export const stepLimitsOf = (steps: readonly Step[], plan: Plan): StepLimits[] =>
  steps.map((step) => ({ step: stepLabel(step), limits: limitsFor(step, plan) }));

/** Steps of one label have the same limits: they differ in channel, loading or repeat. */
export const unlikeSteps = (steps: readonly Step[]): Step[] =>
  [...groupBy(steps, stepLabel).values()].map(([step]) => step!);

/** As it was typed, since that is how it is applied. */
export const limitText = ({ key, label, limitDbm }: AppliedLimit): string =>
  `${label} at ${isFloor({ key }) ? 'least' : 'most'} ${String(limitDbm).replace('-', '−')} dBm`;

const SCOPE = ['band', 'bandwidthMhz', 'antennas'] as const;
const isInScope = (limit: Limit, of: Limit | Step) =>
  SCOPE.every((key) => limit[key] === undefined || limit[key] === of[key]);

/**
 * A limit that judges nothing; and one that gives way to a looser limit which is no exception within its own scope, as
 * "band 3" does to "any band, 20 MHz, 2×2".
 */
export function limitWarnings(steps: readonly Step[], plan: Plan): string[] {
  const judged = unlikeSteps(steps).map((step) => ({ step, applied: limitsFor(step, plan) }));
  return plan.limits.flatMap((limit, index) =>
    CRITERIA.flatMap(({ key, label }) => {
      const limitDbm = limit[key];
      if (limitDbm === undefined) return [];
      const name = `Limit ${index + 1} (${limitText({ key, label, limitDbm })})`;
      const covered = judged
        .filter(({ step }) => isInScope(limit, step) && methodOf(step).kind.criteria.some((each) => each.key === key))
        .map(({ step, applied }) => ({ step, appliedDbm: applied.find((each) => each.key === key)!.limitDbm }));
      if (covered.length === 0) return `${name} applies to no step.`;
      if (covered.every(({ appliedDbm }) => appliedDbm !== limitDbm))
        return `${name} judges no step: on each, a more specific or a stricter limit overrules it.`;
      const exceptions = plan.limits.filter((other) => isInScope(limit, other));
      const loosened = covered.filter(
        ({ step, appliedDbm }) =>
          (isFloor({ key }) ? appliedDbm < limitDbm : appliedDbm > limitDbm) &&
          !exceptions.some((other) => other[key] === appliedDbm && isInScope(other, step)),
      );
      if (loosened.length === 0) return [];
      const others = loosened.length > 1 ? ` and ${formatCount(loosened.length - 1, 'other set-up')}` : '';
      return `${name} gives way to a looser limit that names more, on ${stepLabel(loosened[0]!.step)}${others}.`;
    }),
  );
}
