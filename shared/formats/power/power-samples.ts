import { InputError } from '../../base/errors';
import { linearToDb, roundTo } from '../../base/units';
import { groupBy, minBy } from '../../math/stats';
import { leftOutWarning, refuseOverlongRows } from '../curves/curves';
import type { ColumnRole, ImportOptions } from '../import-options';
import { POWER_ROLES, powerColumns, powerUnitRole, type PowerColumns } from './power-roles';
import { readColumn, type Reading, type Table } from '../table/find-tables';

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
}

const TO_MW: Partial<Record<ColumnRole, number>> = { w: 1e3, mw: 1, uw: 1e-3, nw: 1e-6 };
const TO_MHZ: Record<string, number> = { '': 1e-6, k: 1e-3, m: 1, g: 1e3 };

/** Instruments write a level such as -999 dBm where they have no reading. */
const LOWEST_DBM = -200;
const HIGHEST_DBM = 60;

/** Half of LTE's channel raster. */
const SAME_FREQUENCY_MHZ = 0.05;

export function powerSources(tables: Table[], options: ImportOptions): PowerSource[] {
  return tables.flatMap((table, index) => {
    const columns = powerColumns(table, options.columns);
    const tableName = tables.length > 1 ? table.title || `Table ${index + 1}` : '';
    const labelOf = (cells: string[]) => cells.filter((_, column) => columns.roles[column] === 'curve').join(', ');
    return [...groupBy(table.rows, ({ cells }) => labelOf(cells))].map(([label, rows]) => ({
      ...columns,
      name: [tableName, label].filter(Boolean).join(', '),
      table: { ...table, rows },
    }));
  });
}

const numberOf = (reading: Reading | undefined) => (typeof reading === 'object' ? reading.value : null);

/** Without a unit, a frequency is taken to lie between 100 MHz and 100 GHz. */
function megahertzOf(reading: Reading, header: string): number | null {
  if (typeof reading === 'string') return null;
  const prefix = /([kmg]?)hz/i.exec(`${reading.unit} ${header}`)?.[1]!.toLowerCase();
  const scale = prefix === undefined ? [1e-6, 1e-3, 1].find((each) => reading.value * each >= 100) : TO_MHZ[prefix];
  return roundTo(reading.value * (scale ?? 1e3), 6);
}

/** Which rows are at the chosen frequency. Without a choice all are, and several frequencies get a warning. */
function atFrequency(rowsMhz: (number | null)[], chosenMhz: number | undefined) {
  const all = [...new Set(rowsMhz)].filter((mhz) => mhz !== null).sort((a, b) => a - b);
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

export function readPowers(source: PowerSource, options: ImportOptions): ImportedPowers {
  const { table, roles, question, isUnitAssumed } = source;
  if (question) throw new InputError(question);
  refuseOverlongRows(table);
  // So many are a way of writing, such as (3.2) for -3.2, and the rest would be no fair sample.
  if (table.skippedLines.length > table.rows.length / 3)
    throw new InputError(
      `${table.skippedLines.length} lines hold no number that can be read, such as line ${table.skippedLines[0]}. Correct or delete them.`,
    );
  const read = (role: ColumnRole) =>
    roles.includes(role) ? readColumn(table, roles.indexOf(role), options.decimal) : null;
  const role = roles.find((each) => POWER_ROLES.includes(each))!;
  const powers = read(role)!;
  const losses = options.pathLossDb === undefined ? read('path-loss') : null;
  const frequencyHeader = table.headers[roles.indexOf('frequency')] ?? '';
  const rowsMhz = (read('frequency') ?? []).map((reading) => megahertzOf(reading, frequencyHeader));
  const { isWanted, warnings } = atFrequency(rowsMhz, options.frequencyMhz);
  const [positionColumn, timeColumn] = [roles.indexOf('position'), roles.indexOf('time')];
  const timed: (PowerSample & { time: number })[] = [];
  const leftOut = [...table.skippedLines];
  table.rows.forEach(({ line, cells }, row) => {
    if (!isWanted(row)) return;
    const power = powers[row]!;
    const loss = losses && numberOf(losses[row]);
    if (typeof power === 'string' || (losses && loss === null)) return void leftOut.push(line);
    const toMw = TO_MW[(power.unit && powerUnitRole(power.unit)) || role];
    const receivedDbm = toMw ? linearToDb(power.value * toMw) : power.value;
    if (!(receivedDbm > LOWEST_DBM)) return void leftOut.push(line);
    if (receivedDbm > HIGHEST_DBM)
      throw new InputError(
        `Line ${line}: ${roundTo(receivedDbm, 2)} dBm cannot be a received power. Check its unit and decimal mark.`,
      );
    timed.push({
      receivedDbm,
      lossDb: loss === null ? (options.pathLossDb ?? null) : Math.abs(loss),
      position: cells[positionColumn] ?? null,
      time: Number(cells[timeColumn]?.replace(',', '.') || NaN),
    });
  });
  if (timed.length === 0) throw new InputError('No row of the file holds a valid power. One in watts must be over 0.');
  // A time that comes twice belongs to a clock that was started again, and gives no order.
  const times = new Set(timed.map(({ time }) => time));
  if (times.size === timed.length && !times.has(NaN)) timed.sort((a, b) => a.time - b.time);
  return {
    samples: timed,
    rowsLeftOut: leftOut.length,
    warnings: [
      ...(isUnitAssumed ? ['The file names no unit, so its samples are read as dBm.'] : []),
      ...warnings,
      ...leftOutWarning(leftOut),
    ],
  };
}
