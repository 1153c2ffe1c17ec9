import { z } from '../../base/validate';

export const MAX_CABLE_ROWS = 2000;

const lossDb = z.number().min(0, 'a loss is written as a positive number').max(120);

/** One figure for every frequency, or a table. */
export const cableLossSchema = z.union(
  [
    lossDb,
    z
      .array(z.strictObject({ frequencyMhz: z.number().min(0), lossDb }))
      .min(1)
      .max(MAX_CABLE_ROWS)
      .refine(
        (rows) => rows.every((row, index) => index === 0 || row.frequencyMhz > rows[index - 1]!.frequencyMhz),
        'its frequencies must rise from row to row',
      ),
  ],
  { error: 'write a loss of 0 to 120 dB, or a table of frequencyMhz and lossDb' },
);
export type CableLoss = z.output<typeof cableLossSchema>;
export type CableTable = Exclude<CableLoss, number>;

/** Interpolated between rows. Null outside the table, where the loss is not known. */
export function cableLossAt(loss: CableLoss, frequencyMhz: number): number | null {
  if (typeof loss === 'number') return loss;
  const index = loss.findIndex((row) => row.frequencyMhz >= frequencyMhz);
  const [below, above] = [loss[index - 1], loss[index]];
  if (above?.frequencyMhz === frequencyMhz) return above.lossDb;
  if (!below || !above) return null;
  const share = (frequencyMhz - below.frequencyMhz) / (above.frequencyMhz - below.frequencyMhz);
  return below.lossDb + share * (above.lossDb - below.lossDb);
}
