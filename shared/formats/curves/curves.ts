import { InputError } from '../../base/errors';
import { roundTo } from '../../base/units';
import { bandwidthSchema, epreToTotalDb } from '../../lte/bandwidth';
import { BATCH_PURPOSES, isForEdge, type BatchPurpose } from '../../lte/batch';
import { bitRateRole, columnRoles, LEVEL_ROLES, VALUE_ROLES } from './column-roles';
import type { ColumnRole, ImportOptions } from '../import-options';
import { LeftOutRows, leftOutWarning } from '../left-out';
import { numberCell } from '../table/cell';
import { readColumn, refuseOverlongRows } from '../table/column';
import { cellAt, rowAt, splitTable, type Table } from '../table/table';

/** One curve of a file, located but not yet read. */
export interface CurveSource {
  name: string;
  table: Table;
  roles: ColumnRole[];
  levelColumn: number;
  /** Null in a list of thresholds, which has levels only. */
  valueColumn: number | null;
}

export interface Sample {
  line: number;
  levelDbm: number;
  value: number;
  /** 0 where the file does not say. */
  subframes: number;
  position: number | null;
  /** In our own exports. */
  purpose?: BatchPurpose;
}

export interface ImportedCurve {
  /** `ratio` is a PoD; `unknown` is throughput in some unit. */
  scale: 'ratio' | 'mbps' | 'unknown';
  samples: Sample[];
  hasCounts: boolean;
  /** False for a list of levels alone. */
  hasReadings: boolean;
  /** In our own export, the method that the counts were measured by. */
  method: string | undefined;
  rowsLeftOut: number;
  warnings: string[];
}

const columnsWith = (roles: ColumnRole[], wanted: (role: ColumnRole) => boolean) =>
  roles.flatMap((role, column) => (wanted(role) ? [column] : []));

/** Curves may stand side by side, follow each other under their own titles, or be told apart by a column. */
export function curveSources(tables: Table[], options: ImportOptions): CurveSource[] {
  return tables.flatMap((whole, tableIndex) => {
    const roles = columnRoles(whole, options.columns);
    const stated = Object.values(options.columns);
    const pick = (order: ColumnRole[]) =>
      order.find((role) => stated.includes(role) && roles.includes(role)) ?? order.find((role) => roles.includes(role));
    const levelRole = pick(LEVEL_ROLES);
    const valueRole = pick(
      VALUE_ROLES.filter((role) => role !== 'ack' || roles.includes('nack') || roles.includes('subframes')),
    );
    const levelColumns = columnsWith(roles, (role) => role === levelRole);
    const valueColumns = columnsWith(roles, (role) => role === valueRole);
    if (levelColumns.length === 0) return [];
    const pairs =
      valueColumns.length > 0 && valueColumns.length >= levelColumns.length
        ? valueColumns.map((valueColumn, index) => ({
            valueColumn,
            named: valueColumn,
            levelColumn:
              levelColumns.length === valueColumns.length
                ? levelColumns[index]!
                : (levelColumns.findLast((column) => column < valueColumn) ?? levelColumns[0]!),
          }))
        : levelColumns.map((levelColumn) => ({
            levelColumn,
            named: levelColumn,
            valueColumn: valueColumns[0] ?? null,
          }));
    const labelColumns = columnsWith(roles, (role) => role === 'curve');
    const labelOf = (cells: string[]) =>
      labelColumns
        .map((column) =>
          /^\d/.test(cells[column] ?? '') ? `${whole.headers[column] ?? ''} ${cells[column]}` : cells[column],
        )
        .join(', ');
    const tableName = tables.length > 1 ? whole.title || `Table ${tableIndex + 1}` : '';
    return [...splitTable(whole, (row) => labelOf(rowAt(whole, row)))].flatMap(([label, rows]) =>
      pairs.map(({ named, ...columns }) => {
        const columnName = pairs.length > 1 ? whole.headers[named] || `Column ${named + 1}` : '';
        const name = [tableName, label.trim(), columnName].filter(Boolean).join(', ');
        return { name, table: rows, roles, ...columns };
      }),
    );
  });
}

export function chooseCurve<Source extends { name: string }>(sources: Source[], choice: string | undefined): Source {
  if (sources.length === 0) {
    throw new InputError(
      'No column is marked as a level in dBm. Add a header such as "Power (dBm)", or say what the columns hold (--column 1=power --column 2=mbps).',
    );
  }
  if (sources.length === 1) return sources[0]!;
  const named = choice ? sources.filter(({ name }) => name.toLowerCase().includes(choice.toLowerCase())) : [];
  const numbered = /^\d+$/.test(choice ?? '') ? sources[Number(choice) - 1] : undefined;
  const chosen = numbered ?? sources.find(({ name }) => name === choice) ?? (named.length === 1 ? named[0] : undefined);
  if (chosen) return chosen;
  const list = sources.slice(0, 12).map(({ name }, index) => `${index + 1} "${name}"`);
  throw new InputError(
    `The file holds ${sources.length} curves: ${list.join(', ')}${sources.length > 12 ? ', …' : ''}. Choose one (--curve).`,
  );
}

const TO_MBPS: Partial<Record<ColumnRole, number>> = { bps: 1e-6, kbps: 1e-3, mbps: 1 };

export function readCurve(
  { table, roles, levelColumn, valueColumn }: CurveSource,
  options: ImportOptions,
): ImportedCurve {
  refuseOverlongRows(table);
  const role = valueColumn === null ? null : roles[valueColumn]!;
  // With several sets of counts side by side, the nth NACK column goes with the nth ACK column.
  const rank = columnsWith(roles, (each) => each === role).indexOf(valueColumn ?? -1);
  const companion = (wanted: ColumnRole) => {
    const columns = columnsWith(roles, (each) => each === wanted);
    return columns[rank] ?? columns[0] ?? null;
  };
  const read = (column: number | null) =>
    column === null
      ? null
      : Array.from(readColumn(table, column, options.decimal), (value, row) => {
          const text = cellAt(table, row, column);
          return Number.isNaN(value) ? (text ? 'invalid' : 'empty') : { value, unit: numberCell(text)!.unit };
        });
  const lossColumn = roles[levelColumn] === 'power' || options.pathLossDb !== undefined ? null : companion('path-loss');
  const offsetDb = levelOffsetDb(roles[levelColumn]!, options, lossColumn !== null);
  const columns = {
    level: read(levelColumn),
    value: read(valueColumn),
    nack: read(role === 'ack' ? companion('nack') : null),
    dtx: read(role === 'ack' ? companion('dtx') : null),
    subframes: read(companion('subframes')),
    loss: read(lossColumn),
  };
  const positionColumn = companion('position');
  const positions = new Map<string, number>();
  const samples: Sample[] = [];
  const leftOut = [...table.skippedLines];
  const [purposeColumn, withdrawnColumn] = ['Purpose', 'Withdrawn'].map((header) =>
    table.headers.includes('Method') ? table.headers.indexOf(header) : -1,
  ) as [number, number];
  table.lines.forEach((line, row) => {
    const cells = rowAt(table, row);
    const purpose = BATCH_PURPOSES.find((each) => each === cells[purposeColumn]);
    // Taken in a still field, or with the device gone: no part of the curve.
    if (isForEdge({ purpose }) || cells[withdrawnColumn] === 'yes') return;
    const readings = Object.values(columns).flatMap((column) => column?.[row] ?? []);
    if (readings.some((reading) => typeof reading === 'string')) {
      if (role === null || columns.level![row] !== 'empty' || readings.includes('invalid')) leftOut.push(line);
      return;
    }
    const at = (name: keyof typeof columns) => columns[name]?.[row] as { value: number; unit: string } | undefined;
    const fail = (cause: string) => new InputError(`Line ${line}: ${cause}.`);
    if (/w$/i.test(at('level')!.unit)) throw fail('a level must be in dBm');
    const levelDbm = roundTo(at('level')!.value + offsetDb - Math.abs(at('loss')?.value ?? 0), 6);
    if (levelDbm < -200 || levelDbm > 0)
      throw fail(`${levelDbm} dBm cannot be a received level. Check its sign and decimal mark`);
    const { value = 0, unit = '' } = at('value') ?? {};
    const others = [at('nack')?.value ?? 0, at('dtx')?.value ?? 0];
    if (Math.min(value, ...others) < 0) throw fail('a throughput, error rate or count cannot be negative');
    const stated = at('subframes')?.value ?? 0;
    const blocks = columns.nack ? value + others[0]! + others[1]! : stated;
    if (role === 'ack' && blocks === 0) return void leftOut.push(line);
    const scaled = role && role in TO_MBPS ? value * TO_MBPS[bitRateRole(unit) ?? role]! : ratioOf(role, value, blocks);
    if (role && !(role in TO_MBPS) && role !== 'throughput' && (scaled < -0.02 || scaled > 1.02)) {
      throw fail(`${value} is more than the whole. Check the unit of column ${valueColumn! + 1}`);
    }
    const place = positionColumn === null ? null : (cells[positionColumn] ?? '');
    if (place !== null && !positions.has(place)) positions.set(place, positions.size);
    samples.push({
      line,
      levelDbm,
      value: scaled,
      subframes: role === 'ack' ? blocks : stated,
      position: place === null ? null : positions.get(place)!,
      purpose,
    });
  });
  if (samples.length === 0) throw new InputError('No row of the file holds a valid reading.');
  return {
    scale: role && role in TO_MBPS ? 'mbps' : role === 'throughput' ? 'unknown' : 'ratio',
    samples,
    hasCounts: role === 'ack',
    hasReadings: role !== null,
    method: role === 'ack' ? rowAt(table, 0)[table.headers.indexOf('Method')] : undefined,
    rowsLeftOut: leftOut.length,
    warnings: new LeftOutRows(leftOut).all.map(leftOutWarning),
  };
}

function ratioOf(role: ColumnRole | null, value: number, blocks: number): number {
  if (role === 'ack') return value / blocks;
  if (role === 'percent') return value / 100;
  if (role === 'bler') return 1 - value;
  return role === 'bler-percent' ? 1 - value / 100 : value;
}

function levelOffsetDb(role: ColumnRole, { pathLossDb, bandwidthMhz }: ImportOptions, hasLossColumn: boolean): number {
  if (role !== 'power' && pathLossDb === undefined && !hasLossColumn) {
    throw new InputError(
      'The levels are those at the tester. Give the path loss (--path-loss), which is 0 if the tester already allows for it.',
    );
  }
  if (role !== 'epre') return -(pathLossDb ?? 0);
  const bandwidth = bandwidthSchema.safeParse(bandwidthMhz);
  if (!bandwidth.success)
    throw new InputError('The levels are RS EPRE. Give the LTE bandwidth (--bandwidth) to turn them into total power.');
  return epreToTotalDb(bandwidth.data) - (pathLossDb ?? 0);
}

export function needReadings({ hasReadings }: ImportedCurve): void {
  if (hasReadings) return;
  throw new InputError(
    'No column is marked as throughput, BLER, or ACK and NACK counts. Say which it is (such as --column 2=mbps), or that the file holds stepped thresholds (--kind stepped).',
  );
}
