import { z } from '../base/validate';
import { occupiedMhz } from '../lte/bandwidth';
import type { Cell } from '../model/cell';
import { nfdSchema, type DelayProfile } from '../model/link';
import { receiverTableSchema } from '../model/receiver-table';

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
  /** Of one stream over a whole frame, where the tester leaves subframes empty. Null where it fills them all. */
  maxThroughputMbps: unknownOr(z.number().positive()),
  /** P_A. Null with one port, and where version 0.1.0 measured, which did not allow for the second port's power. */
  twoPortPaDb: unknownOr(z.number()),
  /** For a power measurement, which the calibration's figures above are then those of. It is sent with QPSK. */
  uplink: unknownOr(
    z.object({ frequencyMhz: z.number(), pathLossDb: z.number(), blocks: z.int().min(1), start: z.int().min(0) }),
  ),
  /** Null where the step is read with an ideal receiver. */
  receiver: unknownOr(receiverTableSchema),
});
export type Conditions = z.output<typeof conditionsSchema>;

export const profileOf = ({ bandwidthMhz }: Cell, { delaySpreadNs }: Conditions): DelayProfile | null =>
  delaySpreadNs ? { delaySpreadNs, widthMhz: occupiedMhz(bandwidthMhz) } : null;
