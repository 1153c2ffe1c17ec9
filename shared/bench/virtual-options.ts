import { delaySpreadNsToCoherenceMhz } from '../model/link';
import { replaySchema } from './replay';
import { roundTo } from '../base/units';
import { z } from '../base/validate';

export const VIRTUAL_IMEI = '001010000000008';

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

/** The uplinks of bands 3 and 7, where the chamber can be given another loss. */
export const VIRTUAL_UPLINK_SPANS_MHZ = [
  [1710, 1785],
  [2500, 2570],
] as const;

/** For a signal that lies wholly in one of those spans, as a calibration of the span must cover all of it. */
export const extraLossDb = ({ uplinkExtraLossDb }: VirtualOptions, centreMhz: number, widthMhz = 0): number =>
  VIRTUAL_UPLINK_SPANS_MHZ.some(([low, high]) => centreMhz - widthMhz / 2 >= low && centreMhz + widthMhz / 2 <= high)
    ? uplinkExtraLossDb
    : 0;

export const FAULT_KINDS = [
  'dropped-call',
  'lost-socket',
  'restart',
  'garbled-reply',
  'late-reply',
  'stalled-stirrer',
  'silent-device',
  'level-not-taken',
  'rf-off-not-taken',
  'handover-fails',
  'slow-attach',
] as const;

/** These strike at a command rather than in a batch, so they can strike before the first. */
export const COMMAND_FAULTS: readonly string[] = [
  'level-not-taken',
  'rf-off-not-taken',
  'handover-fails',
  'slow-attach',
];

const statedFaultSchema = z.strictObject({
  kind: z.enum(FAULT_KINDS),
  afterBatches: z.int().min(0).optional(),
  times: z.int().min(1).default(1),
  /** Left out, each time follows straight on the last. */
  everyBatches: z.int().min(1).optional(),
  /** A silent device answers again after this long, if the tester has not released it by then. */
  forMs: z.int().min(1).optional(),
  /** The tester never releases a silent device, and says connected until its cell is restarted. */
  staysConnected: z.boolean().optional(),
});
const faultSchema = statedFaultSchema.transform((fault) => ({
  ...fault,
  afterBatches:
    fault.afterBatches ?? (COMMAND_FAULTS.includes(fault.kind) && fault.kind !== 'level-not-taken' ? 0 : 10),
}));
export type FaultSetting = z.output<typeof faultSchema>;

const durationMs = (assumedMs: number) => z.number().min(0).max(600_000).default(assumedMs);

/** What the tester's work takes on the bench's clock. These are assumptions: none was measured on hardware. */
const timingSchema = z.strictObject({
  resetMs: durationMs(5000),
  attachMs: durationMs(25_000),
  retuneMs: durationMs(3000),
  /** Dead time for each count, beyond that of its commands. */
  betweenCountsMs: durationMs(0),
});

export const EDGE_NAMES = ['soft', 'sharp', 'paper', 'shoulder'] as const;

const edgeError = `an edge is ${EDGE_NAMES.join(', ')}, or the dB from 50 to 95 % throughput, 0.1 to 6`;

type DriverChoice = z.ZodType<string | undefined>;

const statedOptionsSchema = (tester: DriverChoice, analyser: DriverChoice) =>
  z.strictObject({
    seed: z.int32().default(1),
    /** Bench seconds to each real second. */
    speed: z
      .union([z.number().min(0.1), z.literal('max')], { error: 'a speed is 0.1 or more, or "max"' })
      .default('max'),
    tester,
    analyser,
    /** The loading that the chamber starts with. */
    loading: z.enum(VIRTUAL_LOADING_NAMES).default('light'),
    /** It decodes when the mean information over the band is enough; or, as in the paper, the mean power. */
    device: z.enum(['information', 'ideal']).optional(),
    channel: z.enum(['iid', 'exponential']).optional(),
    /** For the i.i.d. channel, in place of bandwidth over coherence bandwidth. */
    subchannels: z.int().min(1).max(100).optional(),
    /** When the field's correlation has fallen to 0.5, with every stirrer turning. */
    coherenceTimeMs: z.number().min(5).max(2000).default(40),
    /** The stirrers turn from the start, as in a chamber with a controller of its own. */
    selfStirring: z.boolean().default(false),
    antennaEfficiencyDb: z.number().min(-60).max(0).default(0),
    /** The receiver's edge. `paper` has the shoulders of the paper's Table 4; `shoulder` is 3 dB wide. A number is the dB from 50 to 95 %. */
    edge: z
      .union([z.enum(EDGE_NAMES), z.number().min(0.1, edgeError).max(6, edgeError)], { error: edgeError })
      .default('soft'),
    timing: timingSchema.prefault({}),
    /** The dB by which the tester's output really moves for each dB of its setting, from -60 dBm. */
    levelSlope: z.number().min(0.5).max(1.5).default(1),
    /** What the tester sends with two ports, over what the documents lead us to expect. */
    twoPortExcessDb: z.number().min(-6).max(6).default(0),
    attaches: z.boolean().default(true),
    faults: z.array(faultSchema).max(100).default([]),
    /** The device leaves the call when it has heard nothing for a whole batch. */
    dropsWhenDeaf: z.boolean().default(false),
    /** The device's second antenna receives nothing. */
    deadAntenna: z.boolean().default(false),
    /** With two streams, the one of which the device decodes nothing. */
    deadStream: z.literal([1, 2], { error: 'a stream is 1 or 2' }).optional(),
    /** The device's full power at its antenna port, on a narrow allocation. */
    txPowerDbm: z.number().min(-40).max(33).default(23),
    txEfficiencyDb: z.number().min(-60).max(0).default(0),
    /** How fast that power falls as the device warms up, from when it is first measured. */
    sagDbPerMinute: z.number().min(0).max(60).default(0),
    /** What the chamber loses in `VIRTUAL_UPLINK_SPANS_MHZ`, over its loss elsewhere. */
    uplinkExtraLossDb: z.number().min(-10).max(10).default(0),
    imei: z
      .string()
      .regex(/^\d{15}$/, 'an IMEI is 15 digits')
      .default(VIRTUAL_IMEI),
    /** Those that the device supports. Left out, all. */
    bands: z.array(z.int().min(1).max(255)).min(1).max(255).optional(),
    /** Played in place of the device and its channel. */
    replay: replaySchema.optional(),
  });

/** Given the testers and the analysers that have a virtual twin. */
export const virtualOptionsSchemaOf = (tester: DriverChoice, analyser: DriverChoice) =>
  statedOptionsSchema(tester, analyser).transform((stated, context) => {
    const asksForIid = stated.channel === 'iid' || stated.subchannels !== undefined;
    const device = stated.device ?? (asksForIid ? 'ideal' : 'information');
    const refuse = (key: string, message: string) => context.addIssue({ code: 'custom', path: [key], message });
    if (device === 'information' && asksForIid) {
      refuse(
        'device',
        'a device that decodes by information needs a channel with a delay profile, and independent sub-channels have none. Use the exponential channel, or the ideal device',
      );
    }
    if (stated.replay && stated.deadAntenna)
      refuse('deadAntenna', "a replay's thresholds are those of all the device's antennas together, so none can fail");
    return { ...stated, device, channel: stated.channel ?? (device === 'ideal' ? 'iid' : 'exponential') };
  });

/** For what concerns the chamber and the device, whichever instruments serve them. */
export const chamberOptionsSchema = virtualOptionsSchemaOf(z.string().optional(), z.string().optional());

export type VirtualOptions = z.output<typeof chamberOptionsSchema>;

/** The chamber in one of its loadings. A replay brings its own delay spread, where that is known. */
export function loadingFacts(loading: VirtualLoading, { replay }: Pick<VirtualOptions, 'replay'>) {
  const delaySpreadNs = replay?.delaySpreadNs;
  if (delaySpreadNs === undefined) return VIRTUAL_LOADINGS[loading];
  const coherenceBandwidthMhz = roundTo(delaySpreadNsToCoherenceMhz(delaySpreadNs), 3);
  return { ...VIRTUAL_LOADINGS[loading], coherenceBandwidthMhz, delaySpreadNs };
}

/** Independent states of the field in one stirring cycle with one fixed antenna, whatever the stirrers' speed. */
export const VIRTUAL_INDEPENDENT_POSITIONS = 6000;
