import { inNaturalOrder } from '../../base/natural-order';
import { z } from '../../base/validate';

const frequencyMhz = z.number().min(0).max(1e6);
const referenceEfficiencyDb = z.number().min(-20).max(0, 'an efficiency is 0 dB or less, such as -0.3').default(0);

const port = z.int().min(1, 'ports count from 1').max(999).optional();
/** Of files or sweeps: whole, or without the folder or ZIP. */
const names = z.array(z.string().min(1).max(1000)).max(1000).optional();

const START_BELOW_STOP = { path: ['stopMhz'], message: 'the span must start below its stop' };

export const fileSetSettingsSchema = z
  .strictObject({
    referenceEfficiencyDb,
    /** Without a span, the files' own. */
    startMhz: frequencyMhz.optional(),
    stopMhz: frequencyMhz.optional(),
    /** Alone, it makes every other port a fixed antenna. Files with one pair of ports need neither. */
    referencePort: port,
    fixedPort: port,
    correctsMismatch: z.boolean().optional(),
    leaveOut: names,
    /** Sweeps to use though they lie far from the rest, or repeat another. */
    keep: names,
    keepSpikes: z.boolean().optional(),
    /** Every such sweep, and every spike. */
    keepAll: z.boolean().optional(),
  })
  .refine(({ startMhz = 0, stopMhz = Infinity }) => startMhz <= stopMhz, START_BELOW_STOP)
  .refine(({ fixedPort, referencePort }) => !fixedPort || fixedPort !== referencePort, {
    path: ['fixedPort'],
    message: 'the fixed and the reference antenna cannot share a port',
  });
export type FileSetSettings = z.output<typeof fileSetSettingsSchema>;

/** Of files that hold several pairs of ports. The transfers are before any correction. */
export interface PortQuestion {
  message: string;
  pairs: { ports: [low: number, high: number]; transferDb: number }[];
}

export const referenceSettingsSchema = z
  .strictObject({
    loading: z.string().trim().min(1, 'name the loading').max(200),
    referenceEfficiencyDb,
    startMhz: frequencyMhz,
    stopMhz: frequencyMhz,
    positions: z.int().min(2).max(20_000).default(600),
    /** A step of 0.25 MHz sees delay spreads of up to 500 ns. */
    stepMhz: z.number().min(0.001).max(100).default(0.25),
    ifBandwidthHz: z.int().min(10).max(1e6).default(10_000),
    powerDbm: z.number().min(-60).max(10).default(0),
  })
  .refine(({ startMhz, stopMhz }) => startMhz < stopMhz, START_BELOW_STOP)
  .refine((sweep) => pointsOf(sweep) <= 20_001, {
    path: ['stepMhz'],
    message: 'that is over 20,001 points: narrow the span or widen the step',
  });
export type ReferenceSettings = z.output<typeof referenceSettingsSchema>;

export const pointsOf = ({
  startMhz,
  stopMhz,
  stepMhz,
}: {
  startMhz: number;
  stopMhz: number;
  stepMhz: number;
}): number => Math.max(2, Math.round((stopMhz - startMhz) / stepMhz) + 1);

/** Files are taken as positions in the order of their names, with 2 before 10. */
export const byFileName = inNaturalOrder;

/** A larger file is a batch by itself. */
export const BATCH_BYTES = 4e6;

/** Groups files so that a batch is small in memory, yet worth sending to another thread. */
export function batchesOf<File extends { size: number }>(files: readonly File[]): File[][] {
  const batches: File[][] = [];
  let bytes = Infinity;
  for (const file of files) {
    bytes += file.size;
    if (bytes > BATCH_BYTES || batches.at(-1)!.length === MOST_FILES_A_BATCH) {
      batches.push([]);
      bytes = file.size;
    }
    batches.at(-1)!.push(file);
  }
  return batches;
}

export const MOST_FILES_A_BATCH = 50;
