import { z } from '../../base/validate';

const frequencyMhz = z.number().min(0).max(1e6);
const referenceEfficiencyDb = z.number().min(-20).max(0, 'an efficiency is 0 dB or less, such as -0.3').default(0);

/** Without a span, the files' own. */
export const fileSetSettingsSchema = z
  .strictObject({ referenceEfficiencyDb, startMhz: frequencyMhz.optional(), stopMhz: frequencyMhz.optional() })
  .refine(({ startMhz = 0, stopMhz = Infinity }) => startMhz <= stopMhz, 'the span must start below its stop');
export type FileSetSettings = z.output<typeof fileSetSettingsSchema>;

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
  .refine(({ startMhz, stopMhz }) => startMhz < stopMhz, 'the span must start below its stop')
  .refine((sweep) => pointsOf(sweep) <= 20_001, 'that is over 20,001 points: narrow the span or widen the step');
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
export const byFileName = new Intl.Collator('en', { numeric: true }).compare;

/** Groups files so that a batch is small in memory, yet worth sending to another thread. */
export function batchesOf<File extends { size: number }>(files: readonly File[]): File[][] {
  const batches: File[][] = [];
  let bytes = Infinity;
  for (const file of files) {
    bytes += file.size;
    if (bytes > 4e6 || batches.at(-1)!.length === MOST_FILES_A_BATCH) {
      batches.push([]);
      bytes = file.size;
    }
    batches.at(-1)!.push(file);
  }
  return batches;
}

export const MOST_FILES_A_BATCH = 50;
