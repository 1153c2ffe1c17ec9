import { calibrationsOf, loadingsOf, usualLoadingOf, type Bench } from './bench';
import { calibrationAt, spanText, type Calibration } from './bench-calibration';
import { cableLossAt } from './calibration/cable-loss';
import { InputError } from '../base/errors';
import { occupiedMhz } from '../lte/bandwidth';
import { antennasOf, coherenceMhzToDelaySpreadNs, delaySpreadNsToCoherenceMhz } from '../model/link';
import { frequencyDiversityOrder, nfdSchema, type DelayProfile, type Link } from '../model/link';
import type { ReceiverSetUp } from '../model/receiver';
import { receiverTableSchema } from '../model/receiver-table';
import type { Plan } from '../campaign/plan';
import { checkReplayPlays } from './replay';
import type { Step } from '../campaign/steps';
import { frameThroughputMbps } from './tester-frame';
import { twoPortPaDbOf } from './two-ports';
import { z } from '../base/validate';

const unknownOr = <Schema extends z.ZodType>(schema: Schema) => schema.nullable().default(null);

/** What the bench and its calibration say about one step. It is stored with the counts, since every figure rests on it. */
export const conditionsSchema = z.object({
  /** Tester level less average power at the device, the two-port offset included. */
  pathLossDb: z.number(),
  nfd: nfdSchema,
  coherenceBandwidthMhz: unknownOr(z.number().positive()),
  delaySpreadNs: unknownOr(z.number().positive()),
  hasIndependentSubchannels: z.boolean().default(false),
  independentPositions: unknownOr(z.number().positive()),
  calibrationSource: z.enum(['typed', 'measured', 'simulated']).default('typed'),
  calibrationDate: unknownOr(z.string()),
  calibrationUncertaintyDb: unknownOr(z.number().min(0)),
  levelAccuracyDb: unknownOr(z.number().min(0)),
  /** Over a whole frame, where the tester leaves subframes empty. Null where it fills them all. */
  maxThroughputMbps: unknownOr(z.number().positive()),
  /** P_A. Null with one port, and where version 0.1.0 measured, which did not allow for the second port's power. */
  twoPortPaDb: unknownOr(z.number()),
  /** Null where the step is read with an ideal receiver. */
  receiver: unknownOr(receiverTableSchema),
});
export type Conditions = z.output<typeof conditionsSchema>;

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

export function conditionsFor(step: Step, plan: Plan, bench: Bench): Conditions {
  checkReplayPlays(bench.virtual?.replay, step, step.method === 'conducted');
  const { twoPortOffsetDb, levelAccuracyDb } = bench.baseStation;
  const hasTwoPorts = antennasOf(step.antennas).tx === 2;
  const portOffsetDb = hasTwoPorts ? twoPortOffsetDb : 0;
  const ofTester = {
    levelAccuracyDb,
    maxThroughputMbps: frameThroughputMbps(bench.baseStation, step),
    twoPortPaDb: hasTwoPorts ? twoPortPaDbOf(bench.baseStation) : null,
  };
  if (step.method === 'conducted')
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

export const profileOf = ({ bandwidthMhz }: Step, { delaySpreadNs }: Conditions): DelayProfile | null =>
  delaySpreadNs ? { delaySpreadNs, widthMhz: occupiedMhz(bandwidthMhz) } : null;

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
  const used = new Set(steps.filter(({ method }) => method !== 'conducted').map((step) => calibrationFor(step, bench)));
  const calibrations = bench.calibrations.filter((each) => used.has(each));
  return {
    ...bench,
    calibrations,
    usualLoading: usualLoadingOf(bench),
    simulated: bench.simulated || calibrations.some(({ chamber }) => chamber.simulated),
  };
}
