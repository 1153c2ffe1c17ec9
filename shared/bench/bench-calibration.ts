import { nameSchema, z } from '../base/validate';
import { cableAccountSchema } from './calibration/cable-account';
import { cableLossAt, cableLossSchema } from './calibration/cable-loss';
import { chamberAt, chamberCalibrationSchema } from './calibration/calibration';

const dateSchema = z.union([z.iso.date(), z.iso.datetime()], { error: 'write a date as 2026-03-01' });

export const typedCalibrationSchema = z.strictObject({
  loading: nameSchema.min(1).default('usual'),
  /** From the tester's port to a lossless antenna in the chamber, cables included. */
  pathLossDb: z.number().min(0, 'a loss is written as a positive number').max(120),
  coherenceBandwidthMhz: z.number().min(0.01).max(10_000).optional(),
  delaySpreadNs: z.number().min(0.1).max(50_000).optional(),
  /** The paper's N_fd is then exact. Only a virtual chamber can be so. */
  hasIndependentSubchannels: z.boolean().optional(),
  /** How many independent states one stirring cycle holds, with one fixed antenna. */
  independentPositions: z.number().min(1).optional(),
  /** Of the path loss, at 95 %. */
  uncertaintyDb: z.number().min(0).max(10).optional(),
  date: dateSchema.optional(),
  /** The span that it holds for. Left out, any frequency. */
  startMhz: z.number().positive().optional(),
  stopMhz: z.number().positive().optional(),
});
export type TypedCalibration = z.output<typeof typedCalibrationSchema>;

export const measuredCalibrationSchema = z.strictObject({
  loading: nameSchema.min(1),
  date: dateSchema,
  chamber: chamberCalibrationSchema,
  /** From the tester's port to where the analyser was connected. */
  cableLoss: cableLossSchema,
  /** Where that loss came from a file. */
  cableRead: cableAccountSchema.optional(),
  /** Typed in, for the channels at which the sweeps show none. */
  coherenceBandwidthMhz: typedCalibrationSchema.shape.coherenceBandwidthMhz,
});
export type MeasuredCalibration = z.output<typeof measuredCalibrationSchema>;

export const restsOnSimulation = ({ chamber, cableRead }: MeasuredCalibration): boolean =>
  chamber.simulated || cableRead?.simulated === true;

export type Calibration = TypedCalibration | MeasuredCalibration;

export const sourceOf = (calibration: Calibration): 'typed' | 'measured' | 'simulated' =>
  'chamber' in calibration ? (restsOnSimulation(calibration) ? 'simulated' : 'measured') : 'typed';

/** What a calibration says at one channel, or null if it does not cover all of it. */
export function calibrationAt(calibration: Calibration, centreMhz: number, widthMhz: number): TypedCalibration | null {
  if (!('chamber' in calibration)) {
    const { startMhz = 0, stopMhz = Infinity } = calibration;
    return centreMhz - widthMhz / 2 >= startMhz && centreMhz + widthMhz / 2 <= stopMhz ? calibration : null;
  }
  const { loading, date } = calibration;
  const chamber = chamberAt(calibration.chamber, centreMhz, widthMhz);
  const cableLossDb = cableLossAt(calibration.cableLoss, centreMhz);
  if (!chamber || cableLossDb === null) return null;
  return {
    loading,
    date,
    pathLossDb: cableLossDb - chamber.transferDb,
    uncertaintyDb: chamber.uncertaintyDb ?? undefined,
    coherenceBandwidthMhz: chamber.coherenceBandwidthMhz ?? calibration.coherenceBandwidthMhz,
    delaySpreadNs: chamber.delaySpreadNs ?? undefined,
  };
}

export function spanText(calibration: Calibration): string {
  if ('chamber' in calibration)
    return `${Math.round(calibration.chamber.startHz / 1e6)} to ${Math.round(calibration.chamber.stopHz / 1e6)} MHz`;
  const { startMhz, stopMhz } = calibration;
  return startMhz === undefined && stopMhz === undefined
    ? 'any frequency'
    : `${startMhz ?? 0} to ${stopMhz ?? '∞'} MHz`;
}

/** Null while it is young enough, or has no date. */
export function ageWarning(date: string | null | undefined, usedAt: string, maxAgeDays: number): string | null {
  const ageDays = date ? Math.floor((Date.parse(usedAt) - Date.parse(date)) / 86_400_000) : 0;
  return ageDays > maxAgeDays
    ? `The calibration of ${date!.slice(0, 10)} is ${ageDays} days old. This bench allows ${maxAgeDays}.`
    : null;
}
