import type { CableAccount } from '../../bench/calibration/cable-account';
import type { CableTable } from '../../bench/calibration/cable-loss';
import type { CableChoice } from './options';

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
