import { field } from '../base/form';
import { z } from '../base/validate';
import { bandwidthSchema, resourceBlocks } from '../lte/bandwidth';
import type { Cell } from '../model/cell';
import { connectionSettings, type Configured } from './instrument-configs';

const uplinkSchema = z
  .strictObject({ band: z.int().min(1), bandwidthMhz: bandwidthSchema, blocks: z.int().min(1), start: z.int().min(0) })
  .refine(({ bandwidthMhz, blocks, start }) => start + blocks <= resourceBlocks(bandwidthMhz), {
    error: 'the resource blocks reach past the edge of the channel',
  });

export const testerSettings = (usual: { example?: string; lowestDbm: number; highestDbm: number }) => ({
  ...connectionSettings(usual.example),
  attachTimeoutMs: field(z.int().min(100).max(3_600_000).default(120_000), { label: 'Attach within', unit: 'ms' }),
  /** False for a tester or a device that does not follow a change of channel within the call. */
  retunes: field(z.boolean().default(true), { label: 'Retunes in the call' }),
  retuneTimeoutMs: field(z.int().min(100).max(600_000).default(12_000), { label: 'Retune within', unit: 'ms' }),
  /** The device's full power, for which the tester's input is ranged. */
  uplinkPowerDbm: field(z.number().min(-30).max(33).default(23), { label: "Device's power", unit: 'dBm' }),
  /** In place of the usual uplink allocation for a band and bandwidth. */
  uplinks: z.array(uplinkSchema).max(400).optional(),
  /** The tester's own output range, as total power. */
  maxLevelDbm: field(z.number().min(-100).max(20).default(usual.highestDbm), { label: 'Highest', unit: 'dBm' }),
  minLevelDbm: field(z.number().min(-160).max(-20).default(usual.lowestDbm), { label: 'Lowest', unit: 'dBm' }),
  /** Power over both ports less the level shown: 3 if the tester's level is for each port, 0 if it is their sum. */
  twoPortOffsetDb: field(z.number().min(-6).max(6).default(0), { label: 'Two ports add', unit: 'dB' }),
  /** P_A with two ports. Left out, -3; but a bench whose offset makes up for the second port is driven as it was. */
  twoPortPaDb: field(z.literal([-3, 0], { error: 'P_A is -3 or 0 dB' }).optional(), {
    label: 'P_A on two ports',
    kind: [
      [undefined, 'auto'],
      [-3, '−3 dB'],
      [0, '0 dB'],
    ],
  }),
  /** From its data sheet, taken as the half-width of a 95 % interval. */
  levelAccuracyDb: field(z.number().min(0).max(10).optional(), {
    label: 'Level accuracy',
    unit: '± dB',
    hint: 'unstated',
  }),
});

export type TesterSettings = z.output<z.ZodObject<ReturnType<typeof testerSettings>>>;
export type BaseStationConfig = Configured<TesterSettings>;

/** What a campaign must know of a particular tester, as it is set. The folder of its driver supplies it. */
export interface TesterTraits {
  /** The most that a frame carries. Null where every subframe has an ordinary block. */
  frameThroughputMbps(cell: Cell): number | null;
  /** Its documents say that its level holds for each port. */
  hasLevelPerPort?: boolean;
  /** Where version 0.1.0 drove its two ports wrongly: what to say of a result from then. */
  oldTwoPortNotice?: string;
}
