import { InputError } from '../base/errors';
import { calibrationsOf, loadingsOf, usualLoadingOf, type Bench } from '../bench/bench';
import { calibrationAt, spanText, type Calibration } from '../bench/bench-calibration';
import { cableLossAt } from '../bench/calibration/cable-loss';
import { conditionsSchema, profileOf, type Conditions } from '../bench/conditions';
import { checkReplayPlays } from '../bench/replay';
import type { TesterTraits } from '../bench/tester-configs';
import { twoPortPaDbOf } from '../bench/two-ports';
import { occupiedMhz } from '../lte/bandwidth';
import { isByCable } from '../methods';
import {
  antennasOf,
  coherenceMhzToDelaySpreadNs,
  delaySpreadNsToCoherenceMhz,
  frequencyDiversityOrder,
  type Link,
} from '../model/link';
import type { ReceiverSetUp } from '../model/receiver';
import type { Plan } from './plan';
import type { Step } from './steps';

/** The newest calibration of the step's loading that covers its channel. */
export function calibrationFor(step: Step, bench: Bench): Calibration {
  const ofLoading = calibrationsOf(bench).filter(({ loading }) => loading === step.loading);
  if (ofLoading.length === 0) {
    const known = loadingsOf(bench)
      .map((loading) => `"${loading}"`)
      .join(', ');
    throw new InputError(
      known
        ? `${bench.name} has no calibration for the loading "${step.loading}". It has ${known}.`
        : `${bench.name} has no calibration. Calibrate it, or type in a path loss.`,
    );
  }
  const covering = ofLoading.filter((each) => calibrationAt(each, step.frequencyMhz, occupiedMhz(step.bandwidthMhz)));
  const newest = covering.sort((a, b) => (a.date ?? '').localeCompare(b.date ?? '')).at(-1);
  if (newest) return newest;
  throw new InputError(
    `No calibration of "${step.loading}", with its cable loss, covers band ${step.band} at ${step.frequencyMhz} MHz. They span ${[...new Set(ofLoading.map(spanText))].join('; ')}.`,
  );
}

export function conditionsFor(step: Step, plan: Plan, bench: Bench, tester: TesterTraits): Conditions {
  checkReplayPlays(bench.virtual?.replay, step, isByCable(step));
  const { twoPortOffsetDb, levelAccuracyDb } = bench.baseStation;
  const hasTwoPorts = antennasOf(step.antennas).tx === 2;
  const portOffsetDb = hasTwoPorts ? twoPortOffsetDb : 0;
  const ofTester = {
    levelAccuracyDb,
    maxThroughputMbps: tester.frameThroughputMbps(step),
    twoPortPaDb: hasTwoPorts ? twoPortPaDbOf(bench.baseStation) : null,
  };
  if (isByCable(step))
    return conditionsSchema.parse({ pathLossDb: conductedLossDb(step, bench) - portOffsetDb, nfd: 1, ...ofTester });
  const calibration = calibrationFor(step, bench);
  const here = calibrationAt(calibration, step.frequencyMhz, occupiedMhz(step.bandwidthMhz))!;
  const coherenceBandwidthMhz =
    here.coherenceBandwidthMhz ?? (here.delaySpreadNs && delaySpreadNsToCoherenceMhz(here.delaySpreadNs));
  const nfd = plan.nfd ?? (coherenceBandwidthMhz && frequencyDiversityOrder(step.bandwidthMhz, coherenceBandwidthMhz));
  if (!nfd)
    throw new InputError(
      `N_fd is unknown: give the calibration of "${step.loading}" a coherence bandwidth or a delay spread, or set N_fd in the plan.`,
    );
  if (plan.frequencyModel === 'unrounded' && !coherenceBandwidthMhz)
    throw new InputError(
      `The unrounded model needs a delay spread, and the calibration of "${step.loading}" has none.`,
    );
  return conditionsSchema.parse({
    pathLossDb: here.pathLossDb - portOffsetDb,
    nfd,
    coherenceBandwidthMhz,
    delaySpreadNs: here.delaySpreadNs ?? (coherenceBandwidthMhz && coherenceMhzToDelaySpreadNs(coherenceBandwidthMhz)),
    hasIndependentSubchannels: here.hasIndependentSubchannels,
    independentPositions: here.independentPositions,
    calibrationSource: 'chamber' in calibration ? (calibration.chamber.simulated ? 'simulated' : 'measured') : 'typed',
    calibrationDate: here.date,
    calibrationUncertaintyDb: here.uncertaintyDb,
    ...ofTester,
  });
}

/** Null where the paper's receiver applies: by the plan's choice, or because the plan or the calibration states N_fd. */
export function receiverSetUpFor(step: Step, plan: Plan, conditions: Conditions): ReceiverSetUp | null {
  const { delaySpreadNs, hasIndependentSubchannels } = conditions;
  if (plan.frequencyModel !== 'real' || plan.nfd !== undefined || hasIndependentSubchannels || !delaySpreadNs)
    return null;
  return { ...antennasOf(step.antennas), mcs: step.mcs, bandwidthMhz: step.bandwidthMhz, delaySpreadNs };
}

export function linkOf(step: Step, plan: Plan, conditions: Conditions): Link {
  const { nfd, receiver } = conditions;
  const profile = (receiver || plan.frequencyModel === 'unrounded') && profileOf(step, conditions);
  return { ...antennasOf(step.antennas), nfd, ...(profile && { profile }), ...(receiver && { receiver }) };
}

function conductedLossDb({ frequencyMhz }: Step, bench: Bench): number {
  if (bench.conductedLossDb === undefined)
    throw new InputError(
      `A conducted measurement needs the loss of its cable, and ${bench.name} gives none (conductedLossDb).`,
    );
  const lossDb = cableLossAt(bench.conductedLossDb, frequencyMhz);
  if (lossDb === null)
    throw new InputError(`The loss table of the conducted cable does not cover ${frequencyMhz} MHz.`);
  return lossDb;
}

/** The bench as a campaign keeps it: without the measured calibrations that none of its steps uses. */
export function benchForSteps(bench: Bench, steps: readonly Step[]): Bench {
  const used = new Set(steps.filter((step) => !isByCable(step)).map((step) => calibrationFor(step, bench)));
  const calibrations = bench.calibrations.filter((each) => used.has(each));
  return {
    ...bench,
    calibrations,
    usualLoading: usualLoadingOf(bench),
    simulated: bench.simulated || calibrations.some(({ chamber }) => chamber.simulated),
  };
}

export const settingOf = (step: Step, plan: Plan, conditions: Conditions) => ({
  plan,
  step,
  conditions,
  link: linkOf(step, plan, conditions),
});
export type PlannedStep = ReturnType<typeof settingOf>;
