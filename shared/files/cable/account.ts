import type { Figure } from '../../base/figure';
import type { CableTable } from '../../bench/calibration/cable-loss';
import { rowFigures, type RowsLeftOut } from '../../formats/account';
import type { CableChoice } from './options';

/** What was read from a cable's file, and what was done to it. */
export interface CableAccount {
  file: string;
  format: string;
  /** Such as `Column 1 "Freq(Hz)"`. Null where the format leaves no choice. */
  frequency: string | null;
  /** Such as `S21`, or a column. */
  loss: string;
  conversions: string[];
  rowsUsed: number;
  leftOut: RowsLeftOut[];
  warnings: string[];
  simulated: boolean;
}

export interface CableRow {
  line: number;
  frequencyMhz: number;
  lossDb: number;
}

/** One of the sweeps or tables in a file. */
export interface CablePart extends Omit<CableAccount, 'file' | 'rowsUsed'> {
  label: string;
  rows: CableRow[];
}

/** A cable's loss with its account, or else why there is none yet. */
export interface CableReading {
  cableLoss: CableTable | null;
  read: CableAccount | null;
  question: { message: string; choices: CableChoice[]; needsLength: boolean } | null;
  /** Those of a table, for the user to choose from. */
  columns: { column: number; header: string }[];
}

/** For the terminal and the window alike. */
export function cableFigures({ format, frequency, loss, conversions, rowsUsed, leftOut }: CableAccount): Figure[] {
  return [
    ['Format', format],
    ...(frequency ? [['Frequency from', frequency] satisfies Figure] : []),
    ['Loss from', loss],
    ...conversions.map((text): Figure => ['Conversion', text]),
    ...rowFigures(rowsUsed, leftOut),
  ];
}
