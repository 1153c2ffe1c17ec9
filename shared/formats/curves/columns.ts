import { InputError } from '../../base/errors';
import { range } from '../../math/stats';
import { columnName } from '../account';
import type { ColumnRole } from '../column-roles';
import type { ImportOptions } from '../import-options';
import type { Choice } from '../question';
import { isScpiInvalid, numberCell, valueOf } from '../table/cell';
import { provenMarkOf } from '../table/column';
import { wordsOf } from '../table/header-words';
import { sampledCells, widthOf, type Table } from '../table/table';
import { exportedRoles } from './exported-set-up';
import { meaningOf, type Meaning } from './header-meaning';
import { isStatusColumn } from './status';

/** A column with the evidence on it. Those who choose among the columns set `role` and `reason`. */
export interface Column extends Meaning {
  index: number;
  header: string;
  /** Its number and header, for a message. */
  name: string;
  words: string;
  /** Of the table's sampled rows, with NaN where there is no number. */
  values: number[];
  cells: string[];
  isConstant: boolean;
  /** By the user, or by being our own export. */
  isStated: boolean;
  reason: string | null;
  /** It is the level at the device, and a stated loss was checked against the tester's level beside it. */
  isPastStatedLoss?: boolean;
  /** The share of DTX that goes with this share of NACKs, in the same unit. */
  addend?: Column;
}

/** A column of units holds those of the column before it. */
function unitBeside(table: Table, column: number): string {
  if (!/^(units?|einheit|unité)$/i.test(table.headers[column + 1] ?? '')) return '';
  const units = [...new Set(sampledCells(table, column + 1))].filter(Boolean);
  if (units.length > 1)
    throw new InputError(
      `Column ${column + 2} names several units, such as "${units[0]!.slice(0, 20)}" and "${units[1]!.slice(0, 20)}". Write column ${column + 1} in one unit, or put each unit in the cell with its number.`,
    );
  return units[0] ?? '';
}

export function columnsOf(table: Table, { columns: stated, decimal }: ImportOptions): Column[] {
  const exported = exportedRoles(table);
  return range(widthOf(table)).map((index): Column => {
    const header = table.headers[index] ?? '';
    const cells = sampledCells(table, index);
    const numbers = cells.map(numberCell);
    const mark = decimal ?? provenMarkOf(table, index) ?? '.';
    const values = numbers.map((cell) => {
      const value = cell && (valueOf(cell.digits, mark) ?? valueOf(cell.digits, mark === '.' ? ',' : '.'));
      return value === null || isScpiInvalid(value) ? NaN : value;
    });
    const finite = values.filter(Number.isFinite);
    const text = `${header} ${numbers.find((cell) => cell?.unit)?.unit ?? unitBeside(table, index)}`;
    const words = wordsOf(text);
    const mayBePercent = finite.some((value) => value > 1 && value <= 100);
    const isConstant = finite.length > 0 && cells.length > 1 && finite.every((value) => value === finite[0]);
    const said: Meaning =
      finite.length > 0 ? meaningOf(text, mayBePercent, isConstant) : { role: 'ignore', place: 'unsaid' };
    const isStatus = said.role === 'ignore' && !said.aside && isStatusColumn(words, cells);
    const role = stated[index + 1] ?? exported?.[index];
    const meaning: Meaning = role
      ? { role, place: role === 'power' ? 'unsaid' : 'tester' }
      : { ...said, role: words === 'curve' ? 'curve' : isStatus ? 'status' : said.role };
    return {
      ...meaning,
      ...{ index, header, name: columnName(index + 1, header), words, values, cells, isConstant },
      isStated: role !== undefined,
      reason: stated[index + 1] ? 'as you stated' : null,
    };
  });
}

/** Nothing has claimed it, or ruled it out. */
export const isOpen = ({ role, isStated, reason, aside }: Column): boolean =>
  role === 'ignore' && !isStated && !reason && !aside;

export function passOver(columns: readonly Column[], reason: string): void {
  for (const column of columns) Object.assign(column, { role: 'ignore', reason });
}

/** Keeps those that pass, unless none does. */
export function preferring(columns: Column[], passes: (column: Column) => boolean, reason: (column: Column) => string) {
  if (!columns.some(passes)) return columns;
  for (const column of columns) if (!passes(column)) passOver([column], reason(column));
  return columns.filter(({ role }) => role !== 'ignore');
}

/** The columns of these roles that their headers do not rule out. What the user states goes before all others. */
export function candidatesOf(columns: readonly Column[], roles: readonly ColumnRole[]): Column[] {
  const all = columns.filter(({ role }) => roles.includes(role));
  for (const column of all) if (column.aside) passOver([column], column.aside);
  const stated = preferring(
    all.filter(({ aside }) => !aside),
    ({ isStated }) => isStated,
    () => 'you stated another column',
  );
  return preferring(
    stated,
    ({ doubt }) => !doubt,
    ({ doubt }) => doubt!,
  );
}

export const columnFlag = ({ index }: Column, role: ColumnRole): string => `--column ${index + 1}=${role}`;

export const columnChoice = (label: string, columns: readonly Column[], role: ColumnRole): Choice => ({
  label,
  answer: { columns: Object.fromEntries(columns.map(({ index }) => [index + 1, role])) },
});

/** For a message about a column that is missing: the first that was passed over, and why. */
export function passedOverText(columns: readonly Pick<Column, 'name' | 'aside'>[]): string {
  const column = columns.find(({ aside }) => aside);
  return column ? ` Column ${column.name} is not used, since ${column.aside}.` : '';
}
