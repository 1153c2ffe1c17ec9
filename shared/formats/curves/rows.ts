import { InputError } from '../../base/errors';
import { formatCount } from '../../base/format';
import { median } from '../../math/stats';
import type { TableAccount } from '../account';
import { COLUMN_ROLES, type ColumnRole } from '../column-roles';
import type { ImportOptions } from '../import-options';
import { LeftOutRows, NO_READING } from '../left-out';
import { readColumn, refuseOverlongRows, type UnitConverter } from '../table/column';
import { remembered } from '../table/header-words';
import { Indices } from '../table/sheet';
import { cellAt, type Table } from '../table/table';
import type { Column } from './columns';
import { readCounts } from './counts';
import { exportedAside, exportedRoles } from './exported-set-up';
import type { Layout } from './layout';
import { levelPathOf, type LevelPath } from './level-path';
import { ownMaximumOf, type OwnMaximum } from './own-maximum';
import { companionOf } from './reading-columns';
import { bitRateRole, densityRole, isCount, scaled, scaleOf, TO_MBPS } from './roles';
import { flagsOf } from './status';

/** The numbers of one curve, by the rows of its table. Only the rows in `kept` are readings. */
export interface Rows {
  table: Table;
  kept: Uint32Array;
  levelsDbm: Float64Array;
  /** In the scale of `role`. Both are null in a list of levels alone. */
  values: Float64Array | null;
  role: ColumnRole | null;
  subframes: Float64Array | null;
  position: Column | null;
  ownMaximum: OwnMaximum | null;
  read: Omit<TableAccount, 'rowsUsed'>;
  warnings: string[];
}

export const withConversion = (rows: Rows, conversion: string): Rows => ({
  ...rows,
  read: { ...rows.read, conversions: [...rows.read.conversions, conversion] },
});

type Read = (column: Column | null, convert?: UnitConverter) => Float64Array | null;

const [densityOf, bitRateOf] = [remembered(densityRole), remembered(bitRateRole)];

const failure = (line: number, cause: string) => new InputError(`Line ${line}: ${cause}.`);

function filledDown(values: Float64Array): Float64Array {
  for (let row = 1; row < values.length; row++) if (Number.isNaN(values[row])) values[row] = values[row - 1]!;
  return values;
}

/** No fade lifts a threshold this far under the usual one, so scripts write such a level, or 0, where they found none. */
const MARKER_UNDER_DB = 30;

function markerTest({ values }: Column, { offsetDb }: LevelPath): (levelDbm: number) => boolean {
  const usualDbm = median(values.filter(Number.isFinite)) + offsetDb;
  return (levelDbm) =>
    levelDbm < usualDbm - MARKER_UNDER_DB || (levelDbm === offsetDb && usualDbm < levelDbm - MARKER_UNDER_DB);
}

function levelsOf(table: Table, { level, offsetDb, losses }: LevelPath, read: Read): Float64Array {
  const own = read(level, (value, unit, line) => {
    if (!/^dBm?/i.test(unit)) throw failure(line, 'a level must be in dBm');
    if (!level!.isStated && (densityOf(unit) ?? level!.role) !== level!.role)
      throw failure(line, `a level in ${unit} stands among others that are not`);
    return value;
  });
  // A loss that is the same throughout may be written on the first row alone.
  const lossesDb = losses.map((column) => (column.isConstant ? filledDown(read(column)!) : read(column)!));
  return (own ?? new Float64Array(table.lines.length)).map((value, row) => {
    let levelDbm = value + offsetDb;
    for (const each of lossesDb) levelDbm -= Math.abs(each[row]!);
    return Math.round(levelDbm * 1e6) / 1e6 + 0;
  });
}

function conversionOf(role: ColumnRole): string[] {
  if (role === 'bler' || role === 'bler-percent') return ['PoD is the whole less the error rate.'];
  const toMbps = TO_MBPS[role] ?? 1;
  const unit = COLUMN_ROLES[role].replace('Throughput, ', '');
  return toMbps === 1
    ? []
    : [`Throughput in ${unit} is multiplied by ${Number(toMbps.toPrecision(7))} to give Mbit/s.`];
}

function readingsOf(
  table: Table,
  reading: Column,
  columns: Column[],
  levelsDbm: Float64Array,
  read: Read,
  options: ImportOptions,
) {
  const { role, addend } = reading;
  const positive: Read = (column, convert) => {
    const values = read(column, convert);
    const row = values?.findIndex((value) => value < 0) ?? -1;
    if (row >= 0) throw failure(table.lines[row]!, 'a throughput, error rate or count cannot be negative');
    return values;
  };
  const beside = (wanted: ColumnRole) => positive(role === wanted ? reading : companionOf(columns, reading, wanted));
  if (isCount(role)) {
    const counts = {
      ack: role === 'ack' ? beside('ack') : null,
      nack: beside('nack'),
      dtx: beside('dtx'),
      subframes: beside('subframes'),
    };
    const { pods, blocks, conversions } = readCounts(
      counts,
      levelsDbm,
      options.blocks ?? (exportedRoles(table) && 'counted'),
    );
    return { values: pods, subframes: blocks, conversions };
  }
  const otherUnits = new Set<ColumnRole>();
  const inOwnUnit: UnitConverter = (value, unit) => {
    const cellRole = role in TO_MBPS ? (bitRateOf(unit) ?? role) : role;
    if (cellRole === role) return value;
    otherUnits.add(cellRole);
    return (value * TO_MBPS[cellRole]!) / TO_MBPS[role]!;
  };
  const added = positive(addend ?? null);
  const values = positive(reading, inOwnUnit)!.map((value, row) => scaled(role, value + (added?.[row] ?? 0)));
  const summing = addend ? [`The error rate is the sum of columns ${reading.name} and ${addend.name}.`] : [];
  const conversions = [...summing, ...[role, ...otherUnits].flatMap(conversionOf)];
  return { values, subframes: beside('subframes'), conversions };
}

/** Reads one pair of columns, with the losses, counts and flags that go with it. */
export function readRows(table: Table, layout: Layout, pair: Layout['pairs'][number], options: ImportOptions): Rows {
  if (layout.question) throw layout.question;
  refuseOverlongRows(table);
  const { columns, middleRow, pairs } = layout;
  const { level, reading } = pair;
  const used = new Set(columns.filter(({ role }) => role === 'curve'));
  const read: Read = (column, convert) =>
    column && (used.add(column), readColumn(table, column.index, options.decimal, convert));
  const isSideBySide = pairs.some((each) => each.level !== level);
  const path = levelPathOf(level, { columns, notes: table.notes, middleRow, isSideBySide }, options);
  const levelsDbm = levelsOf(table, path, read);
  const readings = reading && readingsOf(table, reading, columns, levelsDbm, read, options);
  const { values = null, subframes = null, conversions = [] } = readings ?? {};
  const statuses = columns
    .filter(({ role }) => role === 'status')
    .map((column) => (used.add(column), { column, flags: flagsOf(table, column, values) }))
    .filter(({ flags }) => flags.size > 0);
  const isLossApplied = path.losses.length > 0 || path.offsetDb < 0;
  const position = companionOf(columns, reading ?? level, 'position');
  const isRatio = reading !== null && scaleOf(reading.role) === 'ratio';
  const isMarker = !reading && path.losses.length === 0 ? markerTest(level, path) : null;
  const exportAside = exportedAside(table);
  const leftOut = new LeftOutRows(table.skippedLines);
  const kept = new Indices();
  const isEmpty = (row: number, column: Column) => cellAt(table, row, column.index) === '';
  table.lines.forEach((line, row) => {
    const aside = exportAside?.(row);
    if (aside) return leftOut.add(aside, line);
    for (const { column, flags } of statuses)
      if (flags.has(cellAt(table, row, column.index))) return leftOut.add(`flagged in column ${column.name}`, line);
    const [levelDbm, value] = [levelsDbm[row]!, values?.[row] ?? 0];
    if (!Number.isFinite(levelDbm + value + (subframes?.[row] ?? 0))) {
      // Of curves side by side, one may be shorter than another.
      const hasEnded = reading && isEmpty(row, level) && isEmpty(row, reading);
      return hasEnded ? undefined : leftOut.add(NO_READING, line);
    }
    if (isMarker?.(levelDbm)) return leftOut.add('with a marker in place of a threshold', line);
    if (levelDbm < -200 || levelDbm > 0)
      throw failure(line, `${levelDbm} dBm cannot be a received level. Check its sign and decimal mark`);
    if (isRatio && (value < -0.02 || value > 1.02))
      throw failure(
        line,
        `${cellAt(table, row, reading.index)} is more than the whole. Check the unit of column ${reading.index + 1}`,
      );
    kept.push(row);
  });
  if (kept.length === 0) {
    const reasons = leftOut.all.map(({ count, reason }) => `${formatCount(count, 'row')} ${reason}`);
    throw new InputError(`No row of the file holds a valid reading: it has ${reasons.join(', and ') || 'none'}.`);
  }
  return {
    ...{ table, kept: kept.done(), levelsDbm, values, role: reading?.role ?? null, subframes, position },
    ownMaximum: ownMaximumOf(columns, table.notes),
    read: {
      columns: columns.map((column) => ({
        column: column.index + 1,
        header: column.header,
        role: column === level && column.role === 'power' && isLossApplied ? 'tester' : column.role,
        isUsed: used.has(column),
        reason: (!used.has(column) && (path.unused.get(column) ?? column.aside)) || column.reason,
      })),
      conversions: [...path.conversions, ...conversions],
      leftOut: leftOut.all,
    },
    warnings: [...path.warnings, ...layout.warnings],
  };
}
