import { InputError } from '../../base/errors';
import { range } from '../../math/stats';
import { LIMITS, limitText } from './limits';
import { Indices, type Sheet } from './sheet';

/** A run of data rows under one header. Rows and columns count from 0. */
export interface Table {
  /** The text just above the header, which often names the curve. */
  title: string;
  /** The lines of text above the header, which often hold settings. */
  notes: string[];
  headers: string[];
  sheet: Sheet;
  /** Each row's line in the sheet. */
  lines: Uint32Array;
  /** Lines among the rows that seem meant as readings, but are too broken to be rows. */
  skippedLines: number[];
  /** Text among the rows, by the line of the row that follows it. */
  remarks: Map<number, string>;
}

export const cellAt = ({ sheet, lines }: Table, row: number, column: number): string => sheet.cell(lines[row]!, column);

export const rowAt = ({ sheet, lines }: Table, row: number): string[] => sheet.cells(lines[row]!);

/** The first lines under the last row. */
export const linesBelow = ({ sheet, lines }: Table, most: number): string[] =>
  range(Math.min(most, sheet.lineCount - lines.at(-1)!)).map((at) => sheet.text(lines.at(-1)! + 1 + at));

const SAMPLED_CELLS = 40_000;
const LEAST_SAMPLED_ROWS = 200;

/** An irrational step, which cannot keep time with a sweep that repeats. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

const samples = new WeakMap<Uint32Array, string[][]>();

/** Enough rows, from all over the table and in its order, to tell what its columns hold. All, of a short table. */
export function sampledRows(table: Table): string[][] {
  const { lines } = table;
  if (!samples.has(lines)) {
    const count = Math.min(lines.length, Math.max(LEAST_SAMPLED_ROWS, (SAMPLED_CELLS / rowAt(table, 0).length) | 0));
    const rowOf = (index: number) => Math.floor(((index + ((index * GOLDEN_RATIO) % 1)) * lines.length) / count);
    samples.set(
      lines,
      range(count).map((index) => rowAt(table, rowOf(index))),
    );
  }
  return samples.get(lines)!;
}

export const sampledCells = (table: Table, column: number): string[] =>
  sampledRows(table).map((cells) => cells[column] ?? '');

export const widthOf = (table: Table): number =>
  sampledRows(table).reduce((width, { length }) => Math.max(width, length), table.headers.length);

/** The rows in groups, in the order that the groups first come. */
export function splitTable<Key>(table: Table, keyOf: (row: number) => Key): Map<Key, Table> {
  const groups = new Map<Key, Indices>();
  table.lines.forEach((line, row) => {
    const key = keyOf(row);
    let group = groups.get(key);
    if (!group && groups.size === LIMITS.tables)
      throw new InputError(`Its names sort the rows into more than ${limitText(LIMITS.tables)} curves.`);
    if (!group) groups.set(key, (group = new Indices()));
    group.push(line);
  });
  return new Map([...groups].map(([key, lines]) => [key, groups.size > 1 ? { ...table, lines: lines.done() } : table]));
}
