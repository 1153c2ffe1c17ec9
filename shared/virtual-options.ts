import { ANALYSER_DRIVERS } from './instrument-configs';
import { z } from './validate';

/** The paper's three loadings. Absorbers shorten the delay spread and add loss in about the same proportion. */
export const VIRTUAL_LOADINGS = {
  light: { coherenceBandwidthMhz: 9, delaySpreadNs: 60, pathLossDb: 32.5 },
  empty: { coherenceBandwidthMhz: 3, delaySpreadNs: 210, pathLossDb: 27.1 },
  heavy: { coherenceBandwidthMhz: 18, delaySpreadNs: 30, pathLossDb: 35.5 },
};
export type VirtualLoading = keyof typeof VIRTUAL_LOADINGS;
export const VIRTUAL_LOADING_NAMES = Object.keys(VIRTUAL_LOADINGS) as VirtualLoading[];

/** The cable for conducted measurements, and the one from the tester to the chamber, which is part of the path loss. */
export const VIRTUAL_CABLE_LOSS_DB = 12.4;
export const VIRTUAL_FEED_LOSS_DB = 2.5;

export const FAULT_KINDS = [
  'dropped-call',
  'lost-socket',
  'restart',
  'garbled-reply',
  'late-reply',
  'stalled-stirrer',
] as const;

const faultSchema = z.strictObject({
  kind: z.enum(FAULT_KINDS),
  afterBatches: z.int().min(0).default(10),
  times: z.int().min(1).default(1),
  /** Left out, each time follows straight on the last. */
  everyBatches: z.int().min(1).optional(),
});
export type FaultSetting = z.output<typeof faultSchema>;

export const virtualOptionsSchema = z.strictObject({
  seed: z.int32().default(1),
  /** Bench seconds to each real second. */
  speed: z.union([z.number().min(0.1), z.literal('max')], { error: 'a speed is 0.1 or more, or "max"' }).default('max'),
  tester: z.enum(['anritsu-mt8820c', 'anritsu-mt8821c', 'rs-cmw500']).default('anritsu-mt8820c'),
  analyser: z.enum(ANALYSER_DRIVERS).default('keysight-pna'),
  /** The loading that the chamber starts with. */
  loading: z.enum(VIRTUAL_LOADING_NAMES).default('light'),
  channel: z.enum(['iid', 'exponential']).default('iid'),
  /** For the i.i.d. channel, in place of bandwidth over coherence bandwidth. */
  subchannels: z.int().min(1).max(100).optional(),
  /** When the field's correlation has fallen to 0.5, with every stirrer turning. */
  coherenceTimeMs: z.number().min(5).max(2000).default(40),
  /** The stirrers turn from the start, as in a chamber with a controller of its own. */
  selfStirring: z.boolean().default(false),
  antennaEfficiencyDb: z.number().min(-60).max(0).default(0),
  /** The receiver's edge. `paper` has the shoulders of the paper's Table 4; `shoulder` is 3 dB wide. */
  edge: z.enum(['sharp', 'soft', 'paper', 'shoulder']).default('soft'),
  attaches: z.boolean().default(true),
  faults: z.array(faultSchema).max(100).default([]),
  /** The device leaves the call when it has heard nothing for a whole batch. */
  dropsWhenDeaf: z.boolean().default(false),
  /** The device's second antenna receives nothing. */
  deadAntenna: z.boolean().default(false),
});

export type VirtualOptions = z.output<typeof virtualOptionsSchema>;

/** Independent states of the field in one stirring cycle with one fixed antenna, whatever the stirrers' speed. */
export const VIRTUAL_INDEPENDENT_POSITIONS = 6000;
