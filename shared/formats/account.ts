import type { Figure } from '../base/figure';
import { formatCount } from '../base/format';
import { COLUMN_ROLES, type ColumnRole } from './column-roles';

export interface ColumnRead {
  /** Counted from 1. */
  column: number;
  header: string;
  role: ColumnRole;
  isUsed: boolean;
  /** Why it was taken or passed over, where its role does not say. */
  reason: string | null;
}

export interface RowsLeftOut {
  /** Follows "left out", as in "with an invalid or missing reading". */
  reason: string;
  count: number;
  /** The first few. */
  lines: number[];
}

/** What was read from a lab's file, and what was done to it. */
export interface ReadAccount {
  /** Where the caller knows it. */
  file?: string;
  /** Such as "Text in UTF-8, split by semicolons". */
  format: string;
  /** Where the file holds several. */
  curve: string | null;
  columns: ColumnRead[];
  /** Every conversion and loss that was applied, each a sentence. */
  conversions: string[];
  rowsUsed: number;
  leftOut: RowsLeftOut[];
}

/** The part that the reader of one table knows. */
export type TableAccount = Omit<ReadAccount, 'file' | 'format' | 'curve'>;

export const LINES_NAMED = 8;

export const columnName = (column: number, header: string): string =>
  `${column}${header && ` "${header.slice(0, 40)}"`}`;

export const leftOutText = ({ count, reason, lines }: RowsLeftOut): string =>
  `${formatCount(count, 'row')} ${reason} (line ${lines.join(', ')}${count > lines.length ? ', …' : ''})`;

export const rowFigures = (rowsUsed: number, leftOut: RowsLeftOut[]): Figure[] => [
  ['Rows used', rowsUsed.toLocaleString('en-US')],
  ...(leftOut.length > 0 ? leftOut.map(leftOutText) : ['None']).map((text): Figure => ['Left out', text]),
];

/** For the terminal, the window and the report alike. */
export function accountFigures({ format, curve, columns, conversions, rowsUsed, leftOut }: ReadAccount): Figure[] {
  const named = ({ column, header }: ColumnRead) => `Column ${columnName(column, header)}`;
  const unused = columns.filter(({ isUsed }) => !isUsed);
  const unexplained = unused.filter(({ reason }) => !reason).map(({ column, header }) => columnName(column, header));
  const others = `${unexplained.slice(0, LINES_NAMED).join(', ')}${unexplained.length > LINES_NAMED ? ', …' : ''}`;
  const figures: (Figure | '' | null)[] = [
    ['Format', format],
    curve && ['Curve', curve],
    ...columns
      .filter(({ isUsed }) => isUsed)
      .map((each): Figure => [named(each), [COLUMN_ROLES[each.role], each.reason].filter(Boolean).join(': ')]),
    ...unused.filter(({ reason }) => reason).map((each): Figure => [named(each), `Not used: ${each.reason}`]),
    others && ['Other columns', `Not used: ${others}`],
    ...(conversions.length > 0 ? conversions : ['None']).map((text): Figure => ['Conversion', text]),
    ...rowFigures(rowsUsed, leftOut),
  ];
  return figures.filter((figure) => Array.isArray(figure));
}
