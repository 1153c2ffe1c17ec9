import { formatCount, formatDuration, formatPlusMinus } from '../base/format';
import type { Bench } from '../bench/bench';
import { ageWarning, spanText } from '../bench/bench-calibration';
import type { TesterTraits } from '../bench/tester-configs';
import { twoPortWarning } from '../bench/two-ports';
import { channelWarnings } from '../lte/bands';
import { minBy, sum } from '../math/stats';
import { givesTis, isByCable, methodOf } from '../methods';
import { benchTermsOf } from '../methods/common/fixed-terms';
import { antennasOf } from '../model/link';
import { airEdgeSteps, edgeWarning, givesEdge } from './edge-plan';
import { limitWarnings, type StepLimits } from './limit-check';
import type { Plan } from './plan';
import { calibrationsFor, conditionsFor, receiverSetUpFor, settingOf } from './step-conditions';
import type { Step } from './steps';
import { hasLimit } from './verdict';

/** What is known about a campaign before it starts. */
export interface Preflight {
  stepCount: number;
  /** How often the run will wait for a person. */
  changeCount: number;
  /** Without the time that those changes take. */
  estimatedSeconds: number;
  /** Each of these would stop the run. */
  problems: string[];
  warnings: string[];
  identities: Record<string, string>;
  /** For each step, in the order of the run. */
  stepLimits: StepLimits[];
}

// Rough figures from the virtual bench. The time left that a run shows follows its real pace.
const ATTACH_SECONDS = 30;
const RETUNE_SECONDS = 3;
const AIR_EDGE_SECONDS = 17;
const FLAT_OUT_SPEED = 100;

function changeSeconds(before: Step | undefined, step: Step): number {
  if (before?.loading !== step.loading || antennasOf(before.antennas).tx !== antennasOf(step.antennas).tx)
    return ATTACH_SECONDS;
  return before.earfcn === step.earfcn && before.bandwidthMhz === step.bandwidthMhz ? 0 : RETUNE_SECONDS;
}

export function estimateSeconds(steps: Step[], plan: Plan, bench: Bench, tester: TesterTraits): number {
  const speed = bench.virtual?.speed ?? 1;
  return (
    (sum(
      steps.map(
        (step, index) =>
          changeSeconds(steps[index - 1], step) +
          methodOf(step).seconds(settingOf(step, plan, conditionsFor(step, plan, bench, tester))),
      ),
    ) +
      AIR_EDGE_SECONDS * airEdgeSteps(steps, plan).length) /
    (speed === 'max' ? FLAT_OUT_SPEED : speed)
  );
}

/** What the bench states of its calibration and its tester is part of every result's uncertainty. */
function targetWarning(steps: Step[], plan: Plan, bench: Bench, tester: TesterTraits): string | null {
  const aiming = steps.filter((step) => methodOf(step).hasTarget);
  const beyond = aiming
    .map((step) => benchTermsOf(conditionsFor(step, plan, bench, tester)))
    .map((terms) => ({ ...terms, fixedDb: Math.hypot(terms.calibrationDb ?? 0, terms.testerDb ?? 0) }))
    .filter(({ fixedDb }) => fixedDb >= plan.targetUncertaintyDb);
  if (beyond.length === 0) return null;
  const { calibrationDb, testerDb, fixedDb } = minBy(beyond, (each) => -each.fixedDb);
  const parts = [calibrationDb && 'the calibration', testerDb && "the tester's level accuracy"].filter(Boolean);
  const where = beyond.length < aiming.length ? ` on ${beyond.length} of the steps` : '';
  return `The target of ${formatPlusMinus(plan.targetUncertaintyDb)} cannot be met${where}: ${parts.join(' and ')} alone ${parts.length > 1 ? 'give' : 'gives'} ${formatPlusMinus(fixedDb)}. A step ends when more time would help little.`;
}

export function planWarnings(steps: Step[], plan: Plan, bench: Bench, tester: TesterTraits): string[] {
  const warnings = steps.flatMap((step) => channelWarnings(step.band, step.earfcn, step.bandwidthMhz));
  warnings.push(edgeWarning(steps, plan, bench) ?? '');
  warnings.push(twoPortWarning(steps, bench, tester) ?? '');
  warnings.push(targetWarning(steps, plan, bench, tester) ?? '', ...limitWarnings(steps, plan));
  const unlimited = steps.filter((step) => !isByCable(step) && !hasLimit(step, plan));
  if (plan.limits.length > 0 && unlimited.length > 0)
    warnings.push(`No limit applies to ${unlimited.length} of the steps, so they get no verdict.`);
  if (bench.stirrers.length === 0 && steps.some((step) => methodOf(step).needs.stirring === 'stepped')) {
    warnings.push('Stirbench does not drive the stirrers of this bench, so the stepped method will ask for each move.');
  }
  const radiated = steps.filter((step) => !isByCable(step));
  for (const calibration of new Set(radiated.flatMap((step) => calibrationsFor(step, plan, bench)))) {
    warnings.push(ageWarning(calibration.date, new Date().toISOString(), bench.maxCalibrationAgeDays) ?? '');
    if (
      !bench.simulated &&
      (plan.bands.length > 1 || radiated.some((step) => methodOf(step).uplink)) &&
      spanText(calibration) === 'any frequency'
    ) {
      warnings.push(
        `One typed path loss serves every frequency in the "${calibration.loading}" loading, though a chamber's loss changes with frequency.`,
      );
    }
  }
  const isReal = radiated.some((step) => receiverSetUpFor(step, plan, conditionsFor(step, plan, bench, tester)));
  if (isReal && bench.virtual?.device === 'ideal')
    warnings.push(
      "The virtual device is ideal and the plan's model is of a real receiver, so efficiency will read high.",
    );
  if (!isReal && !bench.simulated && steps.some(givesTis) && steps.some(givesEdge)) {
    warnings.push(
      "The paper's ideal receiver has no selectivity loss, so a real device's antenna efficiency will read up to 2 dB low.",
    );
  }
  if (!bench.simulated && !bench.asksForAntennaChanges && plan.antennas.includes('1x1') && plan.antennas.length > 1) {
    warnings.push("For 1×1 the device's second antenna must be off, and this bench is not set to ask for that.");
  }
  return [...new Set(warnings)].filter(Boolean);
}

export const preflightSummary = ({ stepCount, estimatedSeconds, changeCount }: Preflight): string =>
  `${formatCount(stepCount, 'step')}, about ${formatDuration(estimatedSeconds)}, ${formatCount(changeCount, 'change')} by hand`;
