import { range } from '../../math/stats';
import { numberCell } from '../table/cell';
import { Sheet } from '../table/sheet';
import { rowAt, type Table } from '../table/table';
import { frequencyUnitIn } from './frequency-units';
import { FREQUENCY } from './headers';

interface Reshaped extends Table {
  isTurned?: true;
}

/** The table with a row for each frequency, and a column for each number of a reading. */
export const reshaped = (table: Table): Reshaped => withComplexSplit(withNumberedHeaders(table));

/** A header of numbers, such as "Frequency, 0, 30, 60", is found as the first row. */
function withNumberedHeaders(table: Table): Reshaped {
  const [name = '', ...numbers] = rowAt(table, 0).filter(Boolean);
  if (table.lines.length < 2 || numberCell(name) || !numbers.every(numberCell)) return table;
  const rest = { ...table, lines: table.lines.subarray(1), notes: [...table.notes, table.headers.join(' ')] };
  const headers = rowAt(table, 0);
  const areRowsNamed = !numberCell(rowAt(rest, 0).find(Boolean)!);
  if (areRowsNamed ? /^\W*(pos|step)/i.test(name) : /pos|step|angle|stirr|sweep/i.test(name))
    return turned(rest, headers, (_, row) => `Position ${row + 1}`);
  if (areRowsNamed) {
    const isAcross = numbers.length > 1 && (FREQUENCY.test(name) || numbers.every(frequencyUnitIn));
    return isAcross ? turned(rest, headers, (own) => own) : table;
  }
  return FREQUENCY.test(name)
    ? { ...rest, headers: headers.map((cell) => (numberCell(cell) ? `Position ${cell}` : cell)) }
    : table;
}

/** Rows under a header of frequencies become columns. Lines then count frequencies. */
function turned(table: Table, headers: string[], nameOf: (own: string, row: number) => string): Reshaped {
  const rows = range(table.lines.length).map((row) => rowAt(table, row));
  const from = headers.findIndex(Boolean);
  const columns = range(headers.length).filter((column) => column > from && headers[column]);
  const sheet = new Sheet();
  for (const column of columns) sheet.addRow([headers[column]!, ...rows.map((cells) => cells[column] ?? '')]);
  return {
    ...table,
    sheet,
    headers: [
      `Frequency ${frequencyUnitIn(headers[from]!) ?? ''}`,
      ...rows.map((cells, row) => nameOf(cells[from] ?? '', row)),
    ],
    lines: Uint32Array.from(range(sheet.lineCount), (index) => index + 1),
    skippedLines: [],
    isTurned: true,
  };
}

const PART = String.raw`\d{1,20}(?:\.\d{0,30})?(?:e[+-]?\d{1,3})?`;
/** As Python and MATLAB write one. Python leaves out a real part of zero. */
const COMPLEX = new RegExp(String.raw`^\(?(?:([+-]?${PART}) ?(?=[+-]))?([+-]?) ?(${PART})[ij]\)?$`, 'i');

/** A column of complex numbers becomes two. Each row keeps its line, and a cell that is none is left to be refused. */
function withComplexSplit(table: Table): Table {
  const areComplex = rowAt(table, 0).map((cell) => COMPLEX.test(cell));
  if (!areComplex.includes(true)) return table;
  const partsOf = (cell: string) => {
    const [, real = '0', sign, imaginary] = COMPLEX.exec(cell) ?? [];
    return imaginary ? [real, `${sign}${imaginary}`] : [cell, ''];
  };
  const split = (cells: string[], parts: (cell: string) => string[]) =>
    cells.flatMap((cell, column) => (areComplex[column] ? parts(cell) : cell));
  const sheet = new Sheet();
  const lineOf = (index: number) => `${split(table.sheet.cells(index + 1), partsOf).join('\t')}\n`;
  sheet.addLines(range(table.sheet.lineCount).map(lineOf).join(''));
  const headers = areComplex.map((_, column) => table.headers[column] ?? '');
  return { ...table, sheet, headers: split(headers, (header) => [`${header} re`, `${header} im`]) };
}
