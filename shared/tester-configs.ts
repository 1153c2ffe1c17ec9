import { connection } from './instrument-configs';
import { z } from './validate';

const tester = (lowestDbm: number, highestDbm: number) => ({
  ...connection,
  attachTimeoutMs: z.int().min(100).max(3_600_000).default(120_000),
  /** False for a tester or a device that does not follow a change of channel within the call. */
  retunes: z.boolean().default(true),
  /** The tester's own output range, as total power. */
  maxLevelDbm: z.number().min(-100).max(20).default(highestDbm),
  minLevelDbm: z.number().min(-160).max(-20).default(lowestDbm),
  /** Power over both ports less the level shown: 3 if the tester's level is for each port, 0 if it is their sum. */
  twoPortOffsetDb: z.number().min(-6).max(6).default(0),
  /** From its data sheet, taken as the half-width of a 95 % interval. */
  levelAccuracyDb: z.number().min(0).max(10).optional(),
});

const anritsuSchema = z.strictObject({
  driver: z.enum(['anritsu-mt8820c', 'anritsu-mt8821c']),
  ...tester(-130, -10),
  /** That OLVL is total power is inferred, so the level can be given as RS EPRE instead. */
  levelAs: z.enum(['total', 'epre']).default('total'),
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
  /** User-defined channels take any MCS but need option KS510. */
  scheduling: z.enum(['user-defined', 'rmc']).default('user-defined'),
});

export const baseStationSchema = z.discriminatedUnion('driver', [anritsuSchema, cmwSchema]);

export type AnritsuConfig = z.output<typeof anritsuSchema>;
export type CmwConfig = z.output<typeof cmwSchema>;
export type BaseStationConfig = z.output<typeof baseStationSchema>;
