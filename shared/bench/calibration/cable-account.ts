import type { Figure } from '../../base/figure';
import { z } from '../../base/validate';
import { rowFigures } from '../../formats/account';

const count = z.int().min(0);

/** What was read from a cable's file, and what was done to it. */
export const cableAccountSchema = z.strictObject({
  file: z.string(),
  format: z.string(),
  /** Such as `Column 1 "Freq(Hz)"`. Null where the format leaves no choice. */
  frequency: z.string().nullable(),
  /** Such as `S21`, or a column. */
  loss: z.string(),
  conversions: z.array(z.string()),
  rowsUsed: count,
  leftOut: z.array(z.strictObject({ reason: z.string(), count, lines: z.array(count) })),
  warnings: z.array(z.string()),
  simulated: z.boolean(),
});
export type CableAccount = z.output<typeof cableAccountSchema>;

/** For the terminal, the window and the report alike. */
export function cableFigures({ format, frequency, loss, conversions, rowsUsed, leftOut }: CableAccount): Figure[] {
  return [
    ['Format', format],
    ...(frequency ? [['Frequency from', frequency] satisfies Figure] : []),
    ['Loss from', loss],
    ...conversions.map((text): Figure => ['Conversion', text]),
    ...rowFigures(rowsUsed, leftOut),
  ];
}

/** For a calibration that is kept, where nothing else shows the file's warnings. */
export const keptCableFigures = (account: CableAccount): Figure[] => [
  ...(account.simulated ? [['Data', 'SIMULATED'] satisfies Figure] : []),
  ...cableFigures(account),
  ...account.warnings.map((text): Figure => ['Warning', text]),
];
