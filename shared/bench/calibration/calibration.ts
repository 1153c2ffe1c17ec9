import { mean, minBy, range } from '../../math/stats';
import { dbToLinear, linearToDb, roundTo } from '../../base/units';
import { z } from '../../base/validate';
import { chamberReadSchema } from './read-account';
import { independentAmong, independentFrequencies, scatterUncertaintyDb, transferUncertaintyDb } from './uncertainty';

const values = z.array(z.number()).max(2000);
const curveSchema = z
  .strictObject({ x: values, y: values })
  .refine(({ x, y }) => x.length === y.length, 'x and y differ in length');
export type Curve = z.output<typeof curveSchema>;

/** Null where the sweep cannot show them. */
const echoes = {
  delaySpreadNs: z.number().positive().nullable(),
  coherenceBandwidthMhz: z.number().positive().nullable(),
};

/** What a reference measurement found. */
export const chamberCalibrationSchema = z.strictObject({
  source: z.enum(['analyser', 'files']),
  simulated: z.boolean(),
  positions: z.int().min(1),
  points: z.int().min(1),
  startHz: z.number().min(0),
  stopHz: z.number().min(0),
  /** Its frequencies are in segments, or not evenly spaced. */
  isUneven: z.boolean().optional(),
  referenceEfficiencyDb: z.number(),
  /** From the fixed antenna's port to a lossless, matched antenna, over the whole span. */
  transferDb: z.number(),
  /** Half the 95 % interval of `transferDb`, from sampling alone. */
  uncertaintyDb: z.number().min(0),
  /** The part of that which comes of a reflection without phase. */
  mismatchUncertaintyDb: z.number().min(0).optional(),
  /** What the uncertainty rests on where the sweeps have no phase. */
  scatter: z.strictObject({ independentFrequencies: z.number().min(1), rippleShare: z.number().min(0) }).optional(),
  kFactorDb: z.number().nullable(),
  /** The unstirred part is too weak to see, and `kFactorDb` is the least that could have been seen. */
  kFactorIsBound: z.boolean(),
  ...echoes,
  independentPositions: z.number().min(1),
  /** The largest gap between the power's distribution and Rayleigh's, and the largest that passes. */
  rayleigh: z.strictObject({ distance: z.number(), limit: z.number(), passes: z.boolean() }).nullable(),
  /** The parts of a wide span, since a chamber's echoes change with frequency, or the runs of an uneven one. */
  segments: z.array(z.strictObject({ centreMhz: z.number(), spanMhz: z.number().optional(), ...echoes })).max(100),
  curves: z.strictObject({
    /** dB against MHz. */
    transfer: curveSchema.refine(({ x }) => x.length > 0, 'it has no points'),
    /** dB under the peak against ns. */
    delayProfile: curveSchema,
    /** Magnitude against offset in MHz. */
    correlation: curveSchema,
    /** Share of samples against power over its mean in dB. */
    distribution: curveSchema,
  }),
  warnings: z.array(z.string().max(1000)).max(50),
  /** Of a calibration from files. */
  read: chamberReadSchema.optional(),
});
export type ChamberCalibration = z.output<typeof chamberCalibrationSchema>;

export interface ChamberAtChannel {
  transferDb: number;
  uncertaintyDb: number;
  coherenceBandwidthMhz: number | null;
  delaySpreadNs: number | null;
}

/** An LTE carrier leaves the outer twentieth of its channel empty on each side. */
const OCCUPIED_SHARE = 0.9;

/** A channel further than this from every measured point lies in a gap of the sweep. */
const FURTHEST_POINT_MHZ = 50;

/** The chamber as one channel sees it, or null if the calibration does not cover that channel. */
export function chamberAt(
  calibration: ChamberCalibration,
  centreMhz: number,
  widthMhz: number,
): ChamberAtChannel | null {
  const { startHz, stopHz, points, segments, kFactorDb, independentPositions, isUneven, scatter } = calibration;
  const reachMhz = (OCCUPIED_SHARE * widthMhz) / 2;
  if (!(centreMhz - reachMhz >= startHz / 1e6 - 1e-6 && centreMhz + reachMhz <= stopHz / 1e6 + 1e-6)) return null;
  const { x, y } = calibration.curves.transfer;
  const awayMhz = (index: number) => Math.abs(x[index]! - centreMhz);
  const nearest = minBy(range(x.length), awayMhz);
  if (awayMhz(nearest) > Math.max(FURTHEST_POINT_MHZ, widthMhz / 2)) return null;
  const inside = range(x.length).filter((index) => index === nearest || awayMhz(index) <= widthMhz / 2);
  const { coherenceBandwidthMhz, delaySpreadNs } =
    segments.length > 0
      ? minBy(segments, (segment) => Math.abs(segment.centreMhz - centreMhz) - (segment.spanMhz ?? 0) / 2)
      : calibration;
  const frequencies = isUneven
    ? independentAmong(
        inside.map((index) => x[index]!),
        coherenceBandwidthMhz,
      )
    : independentFrequencies(
        Math.round((inside.length * points) / x.length),
        (stopHz - startHz) / 1e6 / Math.max(1, points - 1),
        coherenceBandwidthMhz,
      );
  // A dense segment holds a large share of the points, and no more of the independent frequencies than its width.
  const share = Math.min(inside.length / x.length, isUneven ? (widthMhz * 1e6) / (stopHz - startHz) : 1);
  const samplingDb = scatter
    ? scatterUncertaintyDb(independentPositions, scatter, share)
    : transferUncertaintyDb(independentPositions, frequencies, kFactorDb);
  return {
    transferDb: roundTo(linearToDb(mean(inside.map((index) => dbToLinear(y[index]!)))), 3),
    uncertaintyDb: roundTo(samplingDb + (calibration.mismatchUncertaintyDb ?? 0), 3),
    coherenceBandwidthMhz,
    delaySpreadNs,
  };
}
