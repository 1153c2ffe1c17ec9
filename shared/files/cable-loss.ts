import { MAX_CABLE_ROWS, type CableTable } from '../bench/calibration/cable-loss';
import { runsOf } from '../bench/calibration/curves';
import { InputError } from '../base/errors';
import { powerAt } from '../math/fourier';
import { groupBy, mean, median, range } from '../math/stats';
import { linearToDb, roundTo } from '../base/units';
import { readTouchstone, requireTransmission } from '../formats/sweeps/touchstone';
import { TOUCHSTONE_NAME } from '../formats/sweeps/touchstone-name';
import { readColumn } from '../formats/table/column';
import { readText } from '../formats/table/lab-file';
import { sampledCells, widthOf } from '../formats/table/table';

const UNITS_MHZ: Record<string, number> = { hz: 1e-6, khz: 1e-3, mhz: 1, ghz: 1e3 };

/** A measured short cable may show this much gain, from noise and drift. */
const GAIN_TOLERANCE_DB = 0.5;

/** A cable's loss from its S21 in a Touchstone file, or from a table of frequency and dB of either sign. */
export function readCableLoss(bytes: Uint8Array, fileName: string): CableTable {
  const rows = TOUCHSTONE_NAME.test(fileName) ? touchstoneRows(bytes, fileName) : tableRows(bytes, fileName);
  const odd = rows.find(({ frequencyMhz, lossDb }) => frequencyMhz < 0 || lossDb < -GAIN_TOLERANCE_DB || lossDb > 120);
  if (odd)
    throw new InputError(
      `${fileName}, line ${odd.line}: a loss of ${roundTo(odd.lossDb, 2)} dB at ${odd.frequencyMhz} MHz is not that of a cable.`,
    );
  const sorted = [...groupBy(rows, ({ frequencyMhz }) => roundTo(frequencyMhz, 5))].sort(([a], [b]) => a - b);
  // The ends stay as they are, so that a long table covers as much after thinning as before.
  const runs = [sorted.slice(0, 1), ...runsOf(sorted.slice(1, -1), MAX_CABLE_ROWS / 2), sorted.slice(1).slice(-1)];
  return runs
    .filter((run) => run.length > 0)
    .map((run) => ({
      frequencyMhz: roundTo(mean(run.map(([frequencyMhz]) => frequencyMhz)), 6),
      lossDb: roundTo(Math.max(0, mean(run.flatMap(([, same]) => same.map(({ lossDb }) => lossDb)))), 3),
    }));
}

function touchstoneRows(bytes: Uint8Array, fileName: string) {
  const file = readTouchstone(bytes, fileName);
  requireTransmission(file);
  const s21 = file.trace(2, 1);
  return file.lines.map((line, point) => ({
    line,
    frequencyMhz: file.frequenciesHz[point]! / 1e6,
    lossDb: -linearToDb(powerAt(s21, point)),
  }));
}

function tableRows(bytes: Uint8Array, fileName: string) {
  const tables = readText(bytes);
  const [table] = tables;
  if (!table || tables.length > 1)
    throw new InputError(`${fileName} must hold one table, of frequency and loss in dB.`);
  const filled = range(widthOf(table)).filter((column) => sampledCells(table, column).some(Boolean));
  const named = (pattern: RegExp) => filled.filter((column) => pattern.test(table.headers[column] ?? ''));
  const frequencyColumn = named(/freq|hz/i)[0] ?? filled[0]!;
  const others = (filled.length > 2 ? named(/loss|db|s21|atten/i) : filled).filter((each) => each !== frequencyColumn);
  if (others.length !== 1)
    throw new InputError(
      `${fileName} does not show which column is the loss. Keep two columns: frequency and loss in dB.`,
    );
  const units = new Map<number, string>();
  const frequencies = readColumn(
    table,
    frequencyColumn,
    undefined,
    (value, unit, line) => (units.set(line, unit), value),
  );
  const losses = readColumn(table, others[0]!);
  const rows = Array.from(table.lines, (line, row) => {
    const [frequency, loss] = [frequencies[row]!, losses[row]!];
    if (Number.isNaN(frequency + loss))
      throw new InputError(`${fileName}, line ${line}: a frequency or a loss is missing. Correct or delete the line.`);
    return { line, frequency: { value: frequency, unit: units.get(line) }, valueDb: loss };
  });
  const highest = rows.reduce((most, { frequency }) => Math.max(most, frequency.value), 0);
  const headerUnit = /[kmg]?hz/i.exec(table.headers[frequencyColumn] ?? '')?.[0];
  const sign = median(rows.map(({ valueDb }) => valueDb)) < 0 ? -1 : 1;
  return rows.map(({ line, frequency, valueDb }) => {
    const unitMhz = UNITS_MHZ[(frequency.unit || headerUnit || unitBySize(highest)).toLowerCase()];
    if (!unitMhz) throw new InputError(`${fileName}, line ${line}: "${frequency.unit}" is not a unit of frequency.`);
    return { line, frequencyMhz: frequency.value * unitMhz, lossDb: sign * valueDb };
  });
}

/** Only one unit puts a table's highest frequency between 100 MHz and 100 GHz, where a chamber works. */
const unitBySize = (highest: number) => (highest < 100 ? 'GHz' : highest < 1e5 ? 'MHz' : highest < 1e8 ? 'kHz' : 'Hz');
