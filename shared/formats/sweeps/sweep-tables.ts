import { InputError } from '../../base/errors';
import { range } from '../../math/stats';
import { isScpiInvalid, numberCell, type DecimalMark } from '../table/cell';
import { readColumn, refuseOverlongRows } from '../table/column';
import { readDelimited } from '../table/delimited';
import { tablesOf } from '../table/find-tables';
import { textOf } from '../table/heading';
import { linesBelow, rowAt, type Table } from '../table/table';
import type { OnProgress } from '../table/text-blocks';
import { decodeText } from '../text';
import { saidIn } from './comments';
import { frequencyUnitIn, frequencyUnitOf, inHz, unitBySize, type FrequencyUnit } from './frequency-units';
import { FREQUENCY, type SweepColumn } from './headers';
import { parametersIn } from './parameters';
import { extentOf } from './readings';
import { reshaped } from './reshaped';
import { NoSweeps, type SavedSweep } from './saved-sweep';

/** The readers of tables do not know the file's name, so it is put before what they say. */
export function inFile<Value>(fileName: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError && !error.message.startsWith(fileName))
      error.message = `${fileName}${error.message.replace(/^(?:(Line|Column) )?/, (_, word?: string) => (word ? `, ${word.toLowerCase()} ` : ': '))}`;
    throw error;
  }
}

const PLAIN_NUMBER = /^[+-]?\d{1,20}([.,]\d*)?([eE][+-]?\d{1,3})?$/;
const MOST_LINES_BETWEEN = 50;

const MAKERS: [string, RegExp][] = [
  ['Keysight FieldFox', /^(FILETYPE CSV|DATA UNIT)/im],
  ['Keysight', /^CSV A\.\d|Formatted Data/im],
  ['Rohde & Schwarz', /(re|db|mag):?Trc\d/i],
  ['Copper Mountain', /^COPPER MOUNTAIN/im],
  ['Anritsu', /^FREQ\d\.\w?HZ/im],
];

export function textTables(
  bytes: Uint8Array,
  decimal?: DecimalMark,
  onProgress: OnProgress = () => {},
): { tables: Table[] } & Pick<SavedSweep, 'format' | 'simulated' | 'cautions'> {
  const { sheet, format } = readDelimited(withWholeQuotes(bytes), decimal, onProgress);
  const tables = tablesOf(sheet).flatMap(splitAtHeaders).map(reshaped);
  if (tables.length === 0) throw new NoSweeps('It holds no rows of numbers.');
  tables.forEach(refuseOverlongRows);
  const last = tables.at(-1)!;
  const below = linesBelow({ ...last, sheet }, 100);
  if (last.notes.some((note) => /^BEGIN( CH\d+_DATA)?$/.test(note)) && !below.some((text) => /^\t*END/i.test(text)))
    throw new InputError(`Line ${last.lines.at(-1)}: the file ends before END, and may be cut short.`);
  const { notes, headers } = tables[0]!;
  const maker = MAKERS.find(([, pattern]) => pattern.test([...notes, ...headers].join('\n')))?.[0];
  const turn = tables.some(({ isTurned }) => isTurned) && 'with its rows taken as columns';
  const told = [format, maker && `as ${maker} saves it`, turn].filter(Boolean).join(', ');
  return { tables, format: told, ...saidIn(notes) };
}

/** A PNA quotes only part of a header, as in `"A,1"(REAL)`, which no reader of CSV takes. */
function withWholeQuotes(bytes: Uint8Array): Uint8Array {
  if (!/^BEGIN CH\d/m.test(decodeText(bytes.subarray(0, 2000)))) return bytes;
  const text = decodeText(bytes);
  return text.includes('"(') ? new TextEncoder().encode(text.replace(/"(\(\w{1,9}\))/g, '$1"')) : bytes;
}

/** A line such as "Freq(Hz),S22(MAG)" among the rows passes for a remark, but the rows under it are of another trace. */
function splitAtHeaders(table: Table): Table[] {
  const { sheet, lines } = table;
  const parts = [{ ...table, from: 0 }];
  for (let row = 1; row < lines.length; row++) {
    const gap = Math.min(lines[row]! - lines[row - 1]! - 1, MOST_LINES_BETWEEN);
    if (gap === 0) continue;
    const between = range(gap).map((index) => sheet.cells(lines[row]! - gap + index));
    const width = rowAt(table, row).filter(Boolean).length;
    const isHeader = (cells: string[]) =>
      cells.filter(Boolean).length === width && cells.some((cell) => FREQUENCY.test(cell) && !/[:=]/.test(cell));
    const header = between.findLast(isHeader);
    const notes = between
      .filter((cells) => cells !== header)
      .map(textOf)
      .filter(Boolean);
    const last = parts.at(-1)!;
    const headers = header?.map((cell) => textOf([cell])) ?? last.headers;
    if (headers.join() !== last.headers.join() || notes.some((note) => parametersIn(note).length > 0))
      parts.push({ ...table, headers, notes, title: notes.at(-1) ?? '', skippedLines: [], from: row });
  }
  return parts.length === 1
    ? [table]
    : parts.map(({ from, ...part }, index) => ({ ...part, lines: lines.subarray(from, parts[index + 1]?.from) }));
}

export interface Frequencies {
  valuesHz: Float64Array;
  unit: FrequencyUnit;
  /** False where the unit was taken from the numbers' size. */
  isNamed: boolean;
  conversion: string;
}

export function frequenciesOf(
  table: Table,
  { column, header }: Pick<SweepColumn, 'column' | 'header'>,
  stated: { frequencyUnit?: FrequencyUnit; decimal?: DecimalMark } = {},
): Frequencies {
  const noted = table.notes.find((note) => /^freq\w*\W+unit/i.test(note)) ?? '';
  const own = numberCell(rowAt(table, 0)[column] ?? '')?.unit ?? '';
  const named = stated.frequencyUnit ?? frequencyUnitIn(header) ?? frequencyUnitIn(noted) ?? frequencyUnitOf(own);
  const inCells = new Map<number, number>();
  const values = readColumn(table, column, stated.decimal, (value, word, line) => {
    const cellUnit = frequencyUnitOf(word);
    if (!cellUnit) throw new InputError(`Line ${line}: "${word}" is not a unit of frequency.`);
    inCells.set(line, inHz(value, cellUnit));
    return NaN;
  });
  const unit = named ?? unitBySize(extentOf(values).high);
  return {
    valuesHz: values.map((value, row) => inCells.get(table.lines[row]!) ?? inHz(value, unit)),
    unit,
    isNamed: named !== undefined,
    conversion: named ? `Frequency in ${unit}.` : `The frequency has no unit, and was taken as ${unit} from its size.`,
  };
}

/**
 * Those of the columns that hold only plain numbers, read in one pass, since a table may have a column for each of a
 * thousand positions. No reading has thousands to group, so either mark is a decimal mark.
 */
export function readingColumns(table: Table, columns: number[]): Map<number, Float64Array> {
  const values = columns.map(() => new Float64Array(table.lines.length));
  for (let row = 0; row < table.lines.length; row++) {
    const cells = rowAt(table, row);
    for (let index = 0; index < columns.length; index++) {
      const cell = cells[columns[index]!] ?? '';
      values[index]![row] = PLAIN_NUMBER.test(cell) ? Number(cell.replace(',', '.')) : NaN;
    }
  }
  const isWhole = (numbers: Float64Array) => numbers.every((value) => !Number.isNaN(value) && !isScpiInvalid(value));
  return new Map(columns.flatMap((column, index) => (isWhole(values[index]!) ? [[column, values[index]!]] : [])));
}
