import { InputError } from '../base/errors';
import { calibrationsOf, loadingsOf, requireVirtualLoading, usualLoadingOf, type Bench } from '../bench/bench';
import { restsOnSimulation, sourceOf, calibrationAt, spanText, type Calibration } from '../bench/bench-calibration';
import { cableLossAt } from '../bench/calibration/cable-loss';
import { conditionsSchema, profileOf, type Conditions } from '../bench/conditions';
import { checkReplayPlays } from '../bench/replay';
import type { TesterTraits } from '../bench/tester-configs';
import { twoPortPaDbOf } from '../bench/two-ports';
import { uplinkMhz } from '../lte/bands';
import { occupiedMhz } from '../lte/bandwidth';
import type { UplinkAllocation } from '../lte/uplink';
import { givesTis, isByCable, methodOf } from '../methods';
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

interface Span {
  name: string;
  frequencyMhz: number;
  widthMhz: number;
}

const downlinkOf = ({ band, frequencyMhz, bandwidthMhz }: Step): Span => ({
  name: `band ${band}`,
  frequencyMhz,
  widthMhz: occupiedMhz(bandwidthMhz),
});

/** Null for a step that does not measure the device's transmitter. */
function uplinkOf(step: Step, plan: Plan): (Span & UplinkAllocation) | null {
  const allocation = methodOf(step).uplink?.(plan, step);
  if (!allocation) return null;
  const frequencyMhz = uplinkMhz(step.band, step.earfcn);
  if (frequencyMhz === null)
    throw new InputError(
      `Band ${step.band} has no uplink for EARFCN ${step.earfcn}, so the device's power cannot be measured there.`,
    );
  return { ...downlinkOf(step), ...allocation, name: `the uplink of band ${step.band}`, frequencyMhz };
}

/** Those that a step over the air rests on. */
export const calibrationsFor = (step: Step, plan: Plan, bench: Bench): Calibration[] =>
  [downlinkOf(step), uplinkOf(step, plan) ?? []].flat().map((span) => calibrationFor(step, span, bench));

/** The newest calibration of the step's loading that covers this span. */
function calibrationFor(step: Step, span: Span, bench: Bench): Calibration {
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
  const covering = ofLoading.filter((each) => calibrationAt(each, span.frequencyMhz, span.widthMhz));
  const newest = covering.sort((a, b) => (a.date ?? '').localeCompare(b.date ?? '')).at(-1);
  if (newest) return newest;
  throw new InputError(
    `No calibration of "${step.loading}", with its cable loss, covers ${span.name} at ${span.frequencyMhz} MHz. They span ${[...new Set(ofLoading.map(spanText))].join('; ')}.`,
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
  const sent = uplinkOf(step, plan);
  const lossDbAt = (span: Span) =>
    isByCable(step)
      ? conductedLossDb(span, bench)
      : calibrationAt(calibrationFor(step, span, bench), span.frequencyMhz, span.widthMhz)!.pathLossDb;
  const ofPaths = {
    pathLossDb: lossDbAt(downlinkOf(step)) - portOffsetDb,
    uplink: sent && { ...sent, pathLossDb: lossDbAt(sent) },
  };
  requireVirtualLoading(bench, isByCable(step) ? usualLoadingOf(bench) : step.loading);
  if (isByCable(step)) return conditionsSchema.parse({ ...ofPaths, nfd: 1, ...ofTester });
  const span = sent ?? downlinkOf(step);
  const calibration = calibrationFor(step, span, bench);
  const here = calibrationAt(calibration, span.frequencyMhz, span.widthMhz)!;
  const coherenceBandwidthMhz =
    here.coherenceBandwidthMhz ?? (here.delaySpreadNs && delaySpreadNsToCoherenceMhz(here.delaySpreadNs));
  const nfd = plan.nfd ?? (coherenceBandwidthMhz && frequencyDiversityOrder(step.bandwidthMhz, coherenceBandwidthMhz));
  if (!nfd && givesTis(step))
    throw new InputError(
      'chamber' in calibration
        ? `N_fd is unknown: the sweeps that calibrated "${step.loading}" show no coherence bandwidth at ${span.name}. Set N_fd in the plan, or save the calibration again with a coherence bandwidth.`
        : `N_fd is unknown: give the calibration of "${step.loading}" a coherence bandwidth or a delay spread, or set N_fd in the plan.`,
    );
  if (plan.frequencyModel === 'unrounded' && givesTis(step) && !coherenceBandwidthMhz)
    throw new InputError(
      `The unrounded model needs a delay spread, and the calibration of "${step.loading}" has none.`,
    );
  return conditionsSchema.parse({
    ...ofPaths,
    nfd: nfd || 1,
    coherenceBandwidthMhz,
    delaySpreadNs: here.delaySpreadNs ?? (coherenceBandwidthMhz && coherenceMhzToDelaySpreadNs(coherenceBandwidthMhz)),
    hasIndependentSubchannels: here.hasIndependentSubchannels,
    independentPositions: here.independentPositions,
    calibrationSource: sourceOf(calibration),
    calibrationDate: here.date,
    calibrationUncertaintyDb: here.uncertaintyDb,
    ...ofTester,
  });
}

/** Null where the paper's receiver applies: by the plan's choice, or because the plan or the calibration states N_fd. */
export function receiverSetUpFor(step: Step, plan: Plan, conditions: Conditions): ReceiverSetUp | null {
  const { delaySpreadNs, hasIndependentSubchannels } = conditions;
  if (
    !givesTis(step) ||
    plan.frequencyModel !== 'real' ||
    plan.nfd !== undefined ||
    hasIndependentSubchannels ||
    !delaySpreadNs
  )
    return null;
  return { ...antennasOf(step.antennas), mcs: step.mcs, bandwidthMhz: step.bandwidthMhz, delaySpreadNs };
}

export function linkOf(step: Step, plan: Plan, conditions: Conditions): Link {
  const { nfd, receiver } = conditions;
  const profile = (receiver || plan.frequencyModel === 'unrounded') && profileOf(step, conditions);
  return { ...antennasOf(step.antennas), nfd, ...(profile && { profile }), ...(receiver && { receiver }) };
}

function conductedLossDb({ frequencyMhz }: Span, bench: Bench): number {
  if (bench.conductedLossDb === undefined)
    throw new InputError(
      `A conducted measurement needs the loss of its cable, and ${bench.name} gives none (conductedLossDb).`,
    );
  const lossDb = cableLossAt(bench.conductedLossDb, frequencyMhz);
  if (lossDb === null)
    throw new InputError(`The loss table of the conducted cable does not cover ${frequencyMhz} MHz.`);
  return lossDb;
}

/** The bench as a campaign keeps it: without the measured calibrations, or the cable's account, that none of its steps uses. */
export function benchForSteps(bench: Bench, steps: readonly Step[], plan: Plan): Bench {
  const used = new Set(steps.filter((step) => !isByCable(step)).flatMap((step) => calibrationsFor(step, plan, bench)));
  const calibrations = bench.calibrations.filter((each) => used.has(each));
  const conductedLossRead = steps.some(isByCable) ? bench.conductedLossRead : undefined;
  return {
    ...bench,
    calibrations,
    conductedLossRead,
    usualLoading: usualLoadingOf(bench),
    simulated: bench.simulated || calibrations.some(restsOnSimulation) || conductedLossRead?.simulated === true,
  };
}

export const settingOf = (step: Step, plan: Plan, conditions: Conditions) => ({
  plan,
  step,
  conditions,
  link: linkOf(step, plan, conditions),
});
export type PlannedStep = ReturnType<typeof settingOf>;
