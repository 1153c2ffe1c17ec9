import { z } from '../base/validate';
import { downlinkMhz, earfcnOf, holdsChannel } from '../lte/bands';
import { bandwidthSchema } from '../lte/bandwidth';
import { range } from '../math/stats';
import { isByCable, methodOf, METHODS } from '../methods';
import { bandSchema, cellLabel, mcsSchema } from '../model/cell';
import { ANTENNA_MODES } from '../model/link';
import { channelSchema, type Plan } from './plan';

/** One measurement of a campaign. */
export const stepSchema = z.object({
  band: bandSchema,
  earfcn: z.int(),
  bandwidthMhz: bandwidthSchema,
  antennas: z.enum(ANTENNA_MODES),
  mcs: mcsSchema,
  method: z.enum(METHODS),
  channel: channelSchema,
  frequencyMhz: z.number(),
  loading: z.string(),
  /** Counted from 1. */
  repeat: z.int().min(1).default(1),
});
export type Step = z.output<typeof stepSchema>;

/** Stands for the loading where the chamber plays no part. */
const BY_CABLE = 'cable';

/** Every combination of the plan's lists. */
export function stepsOf(plan: Plan, usualLoading: string): Step[] {
  const steps: Step[] = [];
  for (const repeat of range(plan.repeats))
    for (const band of plan.bands)
      for (const channel of plan.channels.filter((each) => holdsChannel(band, each)))
        for (const bandwidthMhz of plan.bandwidthsMhz)
          for (const antennas of plan.antennas)
            for (const method of plan.methods)
              for (const loading of isByCable({ method }) ? [BY_CABLE] : (plan.loadings ?? [usualLoading])) {
                const earfcn = earfcnOf(band, channel, bandwidthMhz);
                const cell = { band, earfcn, bandwidthMhz, antennas, mcs: plan.mcs };
                steps.push({
                  ...cell,
                  method,
                  channel,
                  frequencyMhz: downlinkMhz(band, earfcn),
                  loading,
                  repeat: repeat + 1,
                });
              }
  return steps;
}

export const stepLabel = (step: Step): string => `${cellLabel(step)} · ${methodOf(step).label}`;

export const numberedLabel = (result: Step & { stepIndex: number }): string =>
  `Step ${result.stepIndex + 1}: ${stepLabel(result)}`;
