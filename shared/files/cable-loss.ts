import type { CableAccount } from '../bench/calibration/cable-account';
import { MAX_CABLE_ROWS, type CableTable } from '../bench/calibration/cable-loss';
import { runsOf } from '../bench/calibration/curves';
import { InputError } from '../base/errors';
import { formatDb } from '../base/format';
import { roundTo } from '../base/units';
import { mean, median } from '../math/stats';
import { FREQUENCY } from '../formats/sweeps/headers';
import { kindOf } from '../formats/sweeps/file-kind';
import { readSweeps } from '../formats/sweeps/read-sweeps';
import { inFile, textTables } from '../formats/sweeps/sweep-tables';
import { cellAt, type Table } from '../formats/table/table';
import type { CablePart, CableReading, CableRow } from './cable/account';
import { byFrequency, checkedPoints, disagreeingRows } from './cable/checks';
import { partOfSweep } from './cable/from-sweep';
import { numericColumnsOf, partsOfTable } from './cable/from-table';
import { CableQuestion, LengthQuestion, type CableOptions } from './cable/options';
import { NoLoss } from './cable/paths';

const MOST_PARTS = 20;

/** A cable's loss from any file that an analyser saves, or from a table of frequency and loss. */
export const readCableLoss = (bytes: Uint8Array, fileName: string, options: CableOptions = {}): CableTable =>
  readCable(bytes, fileName, options).cableLoss;

export function readCable(
  bytes: Uint8Array,
  fileName: string,
  options: CableOptions = {},
): { cableLoss: CableTable; read: CableAccount } {
  const { rows, format, frequency, loss, simulated, ...part } = chosenPart(
    fileName,
    inFile(fileName, () => partsOf(bytes, fileName, options)),
    options,
  );
  const { points, rowsUsed, ...checked } = checkedPoints(fileName, rows, options);
  const cableLoss = thinned(points);
  const conversions = [
    ...part.conversions,
    ...checked.conversions,
    ...(cableLoss.length < points.length
      ? [`Neighbouring points were averaged, down to ${cableLoss.length} rows.`]
      : []),
    ...(points.some(({ lossDb }) => lossDb < -0.001) ? ['A slight gain, as from noise, was taken as no loss.'] : []),
  ];
  const [leftOut, warnings] = [
    [...part.leftOut, ...checked.leftOut],
    [...part.warnings, ...checked.warnings],
  ];
  return {
    cableLoss,
    read: { file: fileName, format, frequency, loss, conversions, rowsUsed, leftOut, warnings, simulated },
  };
}

/** As `readCable`, but a refusal comes back as a question, which the window can show beside the means to answer it. */
export function examineCable(bytes: Uint8Array, fileName: string, options: CableOptions = {}): CableReading {
  let columns: CableReading['columns'] = [];
  try {
    if (kindOf(bytes, fileName) === 'table') {
      const [table] = inFile(fileName, () => textTables(bytes, options.decimal)).tables;
      columns = numericColumnsOf(table!).map(({ column, header }) => ({ column: column + 1, header }));
    }
    return { ...readCable(bytes, fileName, options), question: null, columns };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { ask: message, choices } = error instanceof CableQuestion ? error : { ask: error.message, choices: [] };
    return {
      cableLoss: null,
      read: null,
      question: { message, choices, needsLength: error instanceof LengthQuestion },
      columns,
    };
  }
}

function partsOf(bytes: Uint8Array, fileName: string, options: CableOptions): CablePart[] {
  const parts: CablePart[] = [];
  let refusal: NoLoss | undefined;
  function add(read: () => CablePart[]): void {
    try {
      for (const part of read()) parts.push(part);
    } catch (error) {
      if (!(error instanceof NoLoss)) throw error;
      refusal ??= error;
    }
    if (parts.length > MOST_PARTS)
      throw new InputError(`${fileName} holds over ${MOST_PARTS} sweeps. Save the cable’s sweep by itself.`);
  }
  if (kindOf(bytes, fileName) !== 'table')
    for (const sweep of readSweeps(bytes, fileName)) add(() => [partOfSweep(sweep, options)]);
  else {
    const { tables, ...file } = textTables(bytes, options.decimal);
    // The settings above a table, as LabVIEW writes them, can look like a small table of their own.
    const hasFrequency = ({ headers }: Table) => headers.some((header) => FREQUENCY.test(header));
    const areSettings = (table: Table) => !hasFrequency(table) && /^\p{L}/u.test(cellAt(table, 0, 0));
    for (const table of tables.some(hasFrequency) ? tables.filter((each) => !areSettings(each)) : tables)
      add(() => partsOfTable(fileName, table, options).map((part) => ({ ...part, ...file })));
  }
  if (parts.length === 0) throw refusal!;
  if (refusal) parts[0]!.conversions.push('A sweep or table without a loss in it was passed over.');
  return parts;
}

/** Segments, and repeats that agree, are one cable. Of any others the user chooses. */
function chosenPart(fileName: string, parts: CablePart[], { sweep }: CableOptions): CablePart {
  const labelOf = ({ label }: CablePart) => label.replace(`${fileName}, `, '');
  const stated = parts[(sweep ?? 0) - 1];
  if (stated) return parts.length > 1 ? { ...stated, loss: `${stated.loss}, of ${labelOf(stated)}` } : stated;
  if (sweep) throw new InputError(`${fileName} has no sweep ${sweep}: it holds ${parts.length}.`);
  if (parts.length === 1) return parts[0]!;
  const rows = parts.flatMap((part) => part.rows);
  const spans = parts
    .map((part) => byFrequency(part.rows).map(([row]) => row!.frequencyMhz))
    .sort((a, b) => a[0]! - b[0]!);
  const fit = spans.every(
    (span, index) => index === 0 || span[0]! >= spans[index - 1]!.at(-1)! || span.join() === spans[index - 1]!.join(),
  );
  if (fit && !disagreeingRows(rows)) {
    const all = <Key extends 'conversions' | 'warnings'>(key: Key) => [...new Set(parts.flatMap((part) => part[key]))];
    const conversions = [
      ...all('conversions'),
      `${parts.length} sweeps were joined: ${parts.map(labelOf).join('; ')}.`,
    ];
    const [leftOut, simulated] = [
      [...new Set(parts.flatMap((part) => part.leftOut))],
      parts.some((part) => part.simulated),
    ];
    return { ...parts[0]!, rows, conversions, warnings: all('warnings'), leftOut, simulated };
  }
  const choices = parts.map((part, index) => ({
    label: `${labelOf(part)}: about ${formatDb(median(part.rows.map(({ lossDb }) => lossDb)))}`,
    answer: { sweep: index + 1 },
  }));
  throw new CableQuestion(
    `${fileName} holds ${parts.length} sweeps that differ. Which is the cable’s?`,
    `State ${choices.map(({ label, answer }) => `--sweep ${answer.sweep} (${label})`).join(' or ')}.`,
    choices,
  );
}

/** The ends stay as they are, so that a long table covers as much after thinning as before. */
function thinned(points: CableRow[]): CableTable {
  const runs = [points.slice(0, 1), ...runsOf(points.slice(1, -1), MAX_CABLE_ROWS / 2), points.slice(1).slice(-1)];
  return runs
    .filter((run) => run.length > 0)
    .map((run) => ({
      frequencyMhz: roundTo(mean(run.map(({ frequencyMhz }) => roundTo(frequencyMhz, 5))), 6),
      lossDb: roundTo(Math.max(0, mean(run.map(({ lossDb }) => lossDb))), 3),
    }));
}
