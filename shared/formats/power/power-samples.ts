import { InputError } from '../../base/errors';
import { formatDb } from '../../base/format';
import { linearToDb, roundTo } from '../../base/units';
import { minBy } from '../../math/stats';
import type { TableAccount } from '../account';
import type { ColumnRole } from '../column-roles';
import type { ImportOptions } from '../import-options';
import { LeftOutRows, leftOutWarning, NO_READING } from '../left-out';
import { frequencyUnitIn, inHz, unitBySize } from '../sweeps/frequency-units';
import { readColumn, refuseOverlongRows, type UnitConverter } from '../table/column';
import { remembered } from '../table/header-words';
import { refuseTooManySamples } from '../table/limits';
import { cellAt, splitTable, type Table } from '../table/table';
import { POWER_ROLES, powerColumns, powerUnitRole, type PowerColumns } from './power-roles';

/** One set of samples in a file, located but not yet read. */
export interface PowerSource extends PowerColumns {
  name: string;
  table: Table;
}

export interface PowerSample {
  receivedDbm: number;
  /** Null where neither the user nor the file gives it. */
  lossDb: number | null;
  position: string | null;
}

export interface ImportedPowers {
  /** In the order of their times where the file has them, and else of its rows. */
  samples: PowerSample[];
  rowsLeftOut: number;
  warnings: string[];
  read: TableAccount;
}

const TO_MW: Partial<Record<ColumnRole, number>> = { w: 1e3, mw: 1, uw: 1e-3, nw: 1e-6 };

/** Instruments write a level such as -999 dBm where they have no reading. */
const LOWEST_DBM = -200;
const HIGHEST_DBM = 60;

/** Half of LTE's channel raster. */
const SAME_FREQUENCY_MHZ = 0.05;

export function powerSources(tables: Table[], options: ImportOptions): PowerSource[] {
  return tables.flatMap((table, index) => {
    const columns = powerColumns(table, options.columns);
    const tableName = tables.length > 1 ? table.title || `Table ${index + 1}` : '';
    const labelColumns = columns.roles.flatMap((role, column) => (role === 'curve' ? column : []));
    const labelOf = (row: number) => labelColumns.map((column) => cellAt(table, row, column)).join(', ');
    return [...splitTable(table, labelOf)].map(([label, rows]) => ({
      ...columns,
      name: [tableName, label].filter(Boolean).join(', '),
      table: rows,
    }));
  });
}

/** Each row's frequency, with NaN where it has none. Without a unit, one is taken to lie between 100 MHz and 100 GHz. */
function megahertzOf(table: Table, roles: ColumnRole[], { decimal }: ImportOptions): number[] {
  const column = roles.indexOf('frequency');
  if (column < 0) return [];
  const units = new Map<number, string>();
  const values = readColumn(table, column, decimal, (value, unit, line) => (units.set(line, unit), value));
  return Array.from(values, (value, row) => {
    const words = `${units.get(table.lines[row]!) ?? ''} ${table.headers[column] ?? ''}`;
    return Math.round(inHz(value, frequencyUnitIn(words) ?? unitBySize(value))) / 1e6;
  });
}

/** Which rows are at the chosen frequency. Without a choice all are, and several frequencies get a warning. */
function atFrequency(rowsMhz: number[], chosenMhz: number | undefined) {
  const all = [...new Set(rowsMhz)].filter(Number.isFinite).sort((a, b) => a - b);
  const span = `${all.length} frequencies, from ${all[0]} to ${all.at(-1)} MHz`;
  if (chosenMhz === undefined) {
    const warning = `The file holds ${span}, and the result is the mean over them all. For one channel's TRP, choose its frequency (--frequency).`;
    return { isWanted: () => true, warnings: all.length > 1 ? [warning] : [] };
  }
  if (all.length === 0) throw new InputError('A frequency is chosen, but no column is marked as the frequency.');
  const nearestMhz = minBy(all, (mhz) => Math.abs(mhz - chosenMhz));
  if (Math.abs(nearestMhz - chosenMhz) > SAME_FREQUENCY_MHZ)
    throw new InputError(`The file has no samples at ${chosenMhz} MHz. The nearest are at ${nearestMhz} MHz.`);
  return { isWanted: (row: number) => rowsMhz[row] === nearestMhz, warnings: [] };
}

const unitRoleOf = remembered(powerUnitRole);

const OTHER_FREQUENCY = 'at other frequencies';

export function readPowers(source: PowerSource, options: ImportOptions): ImportedPowers {
  const { table, roles, question, isUnitAssumed } = source;
  if (question) throw new InputError(question);
  refuseTooManySamples(table.lines.length);
  refuseOverlongRows(table);
  // So many are a way of writing, such as (3.2) for -3.2, and the rest would be no fair sample.
  if (table.skippedLines.length > table.lines.length / 3)
    throw new InputError(
      `${table.skippedLines.length} lines hold no number that can be read, such as line ${table.skippedLines[0]}. Correct or delete them.`,
    );
  const read = (role: ColumnRole, convert?: UnitConverter) =>
    roles.includes(role) ? readColumn(table, roles.indexOf(role), options.decimal, convert) : null;
  const role = roles.find((each) => POWER_ROLES.includes(each))!;
  const ownRoles = new Map<number, ColumnRole>();
  const powers = read(role, (value, unit, line) => (ownRoles.set(line, unitRoleOf(unit) ?? role), value))!;
  const losses = options.pathLossDb === undefined ? read('path-loss') : null;
  const { isWanted, warnings } = atFrequency(megahertzOf(table, roles, options), options.frequencyMhz);
  const textAt = (row: number, wanted: ColumnRole) =>
    roles.includes(wanted) ? cellAt(table, row, roles.indexOf(wanted)) : null;
  const timed: (PowerSample & { time: number })[] = [];
  const leftOut = new LeftOutRows(table.skippedLines);
  table.lines.forEach((line, row) => {
    if (!isWanted(row)) return leftOut.add(OTHER_FREQUENCY, line);
    const toMw = TO_MW[ownRoles.get(line) ?? role];
    const receivedDbm = toMw ? linearToDb(powers[row]! * toMw) : powers[row]!;
    if (!(receivedDbm > LOWEST_DBM) || Number.isNaN(losses?.[row])) return leftOut.add(NO_READING, line);
    if (receivedDbm > HIGHEST_DBM)
      throw new InputError(
        `Line ${line}: ${roundTo(receivedDbm, 2)} dBm cannot be a received power. Check its unit and decimal mark.`,
      );
    timed.push({
      receivedDbm,
      lossDb: losses ? Math.abs(losses[row]!) : (options.pathLossDb ?? null),
      position: textAt(row, 'position'),
      time: Number(textAt(row, 'time')?.replace(',', '.') || NaN),
    });
  });
  if (timed.length === 0) throw new InputError('No row of the file holds a valid power. One in watts must be over 0.');
  // A time that comes twice belongs to a clock that was started again, and gives no order.
  const times = new Set(timed.map(({ time }) => time));
  if (times.size === timed.length && !times.has(NaN)) timed.sort((a, b) => a.time - b.time);
  const unread = leftOut.all.filter(({ reason }) => reason === NO_READING);
  const isUsed = (each: ColumnRole, column: number) =>
    each === 'curve' || (each !== 'ignore' && roles.indexOf(each) === column && (each !== 'path-loss' || !!losses));
  return {
    samples: timed,
    rowsLeftOut: unread[0]?.count ?? 0,
    warnings: [
      ...(isUnitAssumed ? ['The file names no unit, so its samples are read as dBm.'] : []),
      ...warnings,
      ...unread.map(leftOutWarning),
    ],
    read: {
      columns: roles.map((each, column) => ({
        column: column + 1,
        header: table.headers[column] ?? '',
        role: each,
        isUsed: isUsed(each, column),
        reason: each === 'path-loss' && !losses ? 'the stated path loss takes its place' : null,
      })),
      conversions: [
        'The samples are averaged in mW.',
        ...(losses ? ["Each row's own path loss is added to its power."] : []),
        ...(options.pathLossDb ? [`The stated path loss of ${formatDb(options.pathLossDb)} is added.`] : []),
      ],
      rowsUsed: timed.length,
      leftOut: leftOut.all,
    },
  };
}
