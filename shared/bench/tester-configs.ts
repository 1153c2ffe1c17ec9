import { connection } from './instrument-configs';
import { bandwidthSchema, resourceBlocks } from '../lte/bandwidth';
import { z } from '../base/validate';

const uplinkSchema = z
  .strictObject({ band: z.int().min(1), bandwidthMhz: bandwidthSchema, blocks: z.int().min(1), start: z.int().min(0) })
  .refine(({ bandwidthMhz, blocks, start }) => start + blocks <= resourceBlocks(bandwidthMhz), {
    error: 'the resource blocks reach past the edge of the channel',
  });

const tester = (lowestDbm: number, highestDbm: number) => ({
  ...connection,
  attachTimeoutMs: z.int().min(100).max(3_600_000).default(120_000),
  /** False for a tester or a device that does not follow a change of channel within the call. */
  retunes: z.boolean().default(true),
  retuneTimeoutMs: z.int().min(100).max(600_000).default(12_000),
  /** The device's full power, for which the tester's input is ranged. */
  uplinkPowerDbm: z.number().min(-30).max(33).default(23),
  /** In place of the usual uplink allocation for a band and bandwidth. */
  uplinks: z.array(uplinkSchema).max(400).optional(),
  /** The tester's own output range, as total power. */
  maxLevelDbm: z.number().min(-100).max(20).default(highestDbm),
  minLevelDbm: z.number().min(-160).max(-20).default(lowestDbm),
  /** Power over both ports less the level shown: 3 if the tester's level is for each port, 0 if it is their sum. */
  twoPortOffsetDb: z.number().min(-6).max(6).default(0),
  /** P_A with two ports. Left out, -3; but a bench whose offset makes up for the second port is driven as it was. */
  twoPortPaDb: z.literal([-3, 0], { error: 'P_A is -3 or 0 dB' }).optional(),
  /** From its data sheet, taken as the half-width of a 95 % interval. */
  levelAccuracyDb: z.number().min(0).max(10).optional(),
});

const anritsuSchema = z.strictObject({
  driver: z.enum(['anritsu-mt8820c', 'anritsu-mt8821c']),
  ...tester(-130, -10),
  /** That OLVL is total power is inferred, so the level can be given as RS EPRE instead. */
  levelAs: z.enum(['total', 'epre']).default('total'),
  /** Which subframes carry a block: as in a reference channel, or all ten. */
  subframes: z.enum(['rmc', 'all']).default('rmc'),
  /** Sent as CFI. Left out, 3GPP's for the bandwidth. */
  controlSymbols: z.int().min(1).max(4).optional(),
  /** Left out, the connector that a preset leaves. */
  connector: z.enum(['MAIN', 'AUX']).optional(),
});

const mnemonic = z.string().regex(/^[A-Z][A-Z\d]{1,9}$/, 'write capital letters and digits, such as RF1C');

const cmwSchema = z.strictObject({
  driver: z.literal('rs-cmw500'),
  // Just inside the range of RF COM, since the level is rounded after it is turned into RS EPRE.
  ...tester(-129.9, -20.1),
  /** SUA1 or SUW1, by the hardware fitted. */
  signallingUnit: mnemonic.default('SUA1'),
  firstConnector: mnemonic.default('RF1C'),
  secondConnector: mnemonic.default('RF3C'),
  /** How long the device may be silent before the tester releases the call. */
  releaseAfterS: z.int().min(1).max(50).default(5),
  /** User-defined channels take any MCS but need option KS510. */
  scheduling: z.enum(['user-defined', 'rmc']).default('user-defined'),
});

export const baseStationSchema = z.discriminatedUnion('driver', [anritsuSchema, cmwSchema]);

export type AnritsuConfig = z.output<typeof anritsuSchema>;
export type CmwConfig = z.output<typeof cmwSchema>;
export type BaseStationConfig = z.output<typeof baseStationSchema>;
