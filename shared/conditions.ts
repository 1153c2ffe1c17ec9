import { loadingsOf, type Bench } from './bench';
import { InputError } from './errors';
import { antennasOf, coherenceMhzToDelaySpreadNs, delaySpreadNsToCoherenceMhz } from './model/link';
import { frequencyDiversityOrder, nfdSchema } from './model/link';
import type { Plan } from './plan';
import type { Step } from './steps';
import { z } from './validate';

/** What the calibration says about one step. It is stored with the counts, since every figure rests on it. */
export const conditionsSchema = z.object({
  /** Tester level less average power at the device, the two-port offset included. */
  pathLossDb: z.number(),
  coherenceBandwidthMhz: z.number().positive().nullable(),
  delaySpreadNs: z.number().positive().nullable(),
  nfd: nfdSchema,
  independentPositions: z.number().positive().nullable(),
});
export type Conditions = z.output<typeof conditionsSchema>;

export function conditionsFor(step: Step, plan: Plan, bench: Bench): Conditions {
  const portOffsetDb = antennasOf(step.antennas).tx === 2 ? bench.baseStation.twoPortOffsetDb : 0;
  if (step.method === 'conducted') {
    if (bench.conductedLossDb === undefined)
      throw new InputError(
        `A conducted measurement needs the loss of its cable, and ${bench.name} gives none (conductedLossDb).`,
      );
    return {
      pathLossDb: bench.conductedLossDb - portOffsetDb,
      coherenceBandwidthMhz: null,
      delaySpreadNs: null,
      nfd: 1,
      independentPositions: null,
    };
  }
  const calibration = loadingsOf(bench).find(({ loading }) => loading === step.loading);
  if (!calibration) {
    const known = loadingsOf(bench).map(({ loading }) => `"${loading}"`);
    throw new InputError(
      `${bench.name} has no calibration for the loading "${step.loading}". It has ${known.join(', ')}.`,
    );
  }
  const { coherenceBandwidthMhz: statedMhz, delaySpreadNs: statedNs } = calibration;
  const coherenceBandwidthMhz = statedMhz ?? (statedNs ? delaySpreadNsToCoherenceMhz(statedNs) : null);
  const nfd = plan.nfd ?? (coherenceBandwidthMhz && frequencyDiversityOrder(step.bandwidthMhz, coherenceBandwidthMhz));
  if (!nfd) {
    throw new InputError(
      `N_fd is unknown: give the calibration of "${step.loading}" a coherence bandwidth or a delay spread, or set N_fd in the plan.`,
    );
  }
  return {
    pathLossDb: calibration.pathLossDb - portOffsetDb,
    coherenceBandwidthMhz,
    delaySpreadNs: statedNs ?? (statedMhz ? coherenceMhzToDelaySpreadNs(statedMhz) : null),
    nfd,
    independentPositions: calibration.independentPositions ?? null,
  };
}
