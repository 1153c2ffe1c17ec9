import { groupBy, range } from '../../math/stats';
import { cellAt, sampledCells, type Table } from '../table/table';
import type { SweepColumn } from './headers';
import { parametersIn } from './parameters';

/** A column whose cells say which S-parameter each row holds. */
export const parameterColumnOf = (table: Table, columns: SweepColumn[]): SweepColumn | undefined =>
  columns.find(({ column }) => sampledCells(table, column).every((cell) => parametersIn(cell).length === 1));

/** A cell that is left empty goes on from the one above. */
export function labelsOf(table: Table, column: number): string[] {
  let last = '';
  return range(table.lines.length).map((row) => (last = cellAt(table, row, column) || last));
}

/** In a long table, the columns that say which position a row belongs to. */
export function positionColumnsOf(table: Table, columns: SweepColumn[], frequenciesHz: Float64Array): SweepColumn[] {
  const points = new Set(frequenciesHz).size;
  const hasParameter = columns.some(({ parameter }) => parameter);
  return columns.filter(({ column, header, role, parameter, part, isPositional, label }) => {
    const mayBeAngle = /degrees|angle/.test(part) && !/phase/i.test(header);
    if (role === 'frequency' || parameter || !(mayBeAngle || (part === 'unknown' && (isPositional || header === ''))))
      return false;
    if (isPositional && label === '') return true;
    // "Stirrer 1" and "Angle" may as well be readings, but those do not keep one value for a whole sweep.
    const isBesideParameter = isPositional && hasParameter;
    if (isBesideParameter && new Set(labelsOf(table, column)).size === 1) return true;
    if (points < 2 || 2 * points > frequenciesHz.length) return false;
    const groups = [...groupBy(labelsOf(table, column), (text) => text).values()];
    return groups.length > 1 && groups.filter(({ length }) => length % points !== 0).length <= 1;
  });
}

/** The rows of each position, in the order that the positions first come. */
export function rowsByPosition(table: Table, columns: SweepColumn[]): Map<string, number[]> {
  const rows = range(table.lines.length);
  const labels = columns
    .map(({ column }) => labelsOf(table, column))
    // A number for each row counts the rows, and not the positions.
    .filter((each) => new Set(each).size <= rows.length / 2);
  return groupBy(rows, (row) => labels.map((each) => each[row]!.slice(0, 40)).join('/'));
}
