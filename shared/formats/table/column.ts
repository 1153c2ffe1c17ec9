import { InputError } from '../../base/errors';
import { isInvalidMarker, isScpiInvalid, numberCell, plainValue, provenMark, valueOf, type DecimalMark } from './cell';
import { cellAt, sampledCells, sampledRows, type Table } from './table';

/** For a cell that names its own unit. */
export type UnitConverter = (value: number, unit: string, line: number) => number;

/** What scripts and people write in place of a reading that they did not get, such as a threshold of ">-70". */
const WHY_NO_READING =
  /^((no|not) (link|call|signal|connection|connected|sync|service|data|reading|result|response|found|reached)|((call|link) )?(drop|dropped|lost)|time ?out|timed out|disconnected|fail(ed)?|error|invalid|n\.a\.|out of range|> ?-\d[\d.,]*( ?dBm)?)$/i;

/**
 * A column's numbers, with NaN for an empty cell or an invalid marker. Any other text is an error, since it may be a
 * mistyped number.
 */
export function readColumn(table: Table, column: number, stated?: DecimalMark, convert?: UnitConverter): Float64Array {
  const { sheet, lines } = table;
  const mark = stated ?? decimalMarkOf(table, column);
  const markCode = mark.charCodeAt(0);
  // A long column that names its unit in every cell mostly names the same one.
  let lastUnit = '';
  function spelledValue(text: string, line: number): number {
    const known =
      lastUnit && text.endsWith(lastUnit) ? plainValue(text.slice(0, -lastUnit.length).trimEnd(), markCode) : NaN;
    if (!Number.isNaN(known)) return convert ? convert(known, lastUnit, line) : known;
    if (text === '' || isInvalidMarker(text) || WHY_NO_READING.test(text)) return NaN;
    const cell = numberCell(text);
    // A stray mark of the other kind is a decimal mark where it cannot be grouping thousands.
    const value =
      cell && (valueOf(cell.digits, mark) ?? (stated ? null : valueOf(cell.digits, mark === '.' ? ',' : '.')));
    if (!cell || value === null) {
      throw new InputError(
        `Line ${line}, column ${column + 1}: "${text.slice(0, 40)}" is not a number. Correct or delete it.`,
      );
    }
    if (isScpiInvalid(value)) return NaN;
    lastUnit = cell.unit;
    return cell.unit && convert ? convert(value, cell.unit, line) : value;
  }
  const values = new Float64Array(lines.length);
  for (let row = 0; row < lines.length; row++) {
    const text = sheet.cell(lines[row]!, column);
    const value = plainValue(text, markCode);
    values[row] = Number.isNaN(value) ? spelledValue(text, lines[row]!) : value;
  }
  return values;
}

const digitsOf = (cells: string[]) => cells.flatMap((cell) => numberCell(cell)?.digits ?? []);

const tableMarks = new WeakMap<string[][], DecimalMark | null>();

/** The mark that a column's own numbers prove, or else the whole table's. */
export function provenMarkOf(table: Table, column: number): DecimalMark | null {
  const own = provenMark(digitsOf(sampledCells(table, column)));
  const rows = sampledRows(table);
  if (!own && !tableMarks.has(rows)) tableMarks.set(rows, provenMark(digitsOf(rows.flat())));
  return own ?? tableMarks.get(rows)!;
}

function decimalMarkOf(table: Table, column: number): DecimalMark {
  const proven = provenMarkOf(table, column);
  if (proven) return proven;
  const numbers = digitsOf(sampledCells(table, column));
  // 1.234 is taken as it stands, unless whole hundreds beside it suggest that the point groups thousands.
  const hasHundreds = numbers.some((digits) => /^[+-]?\d{3}$/.test(digits));
  const doubtful = numbers.find((digits) => digits.includes(',') || (hasHundreds && digits.includes('.')));
  if (doubtful === undefined) return '.';
  throw new InputError(
    `Column ${column + 1} is ambiguous: the mark in "${doubtful}" may be a decimal mark or a thousands separator. State the decimal mark (--decimal).`,
  );
}

/** Unquoted commas inside numbers split them, and would shift every later cell into the wrong column. */
export function refuseOverlongRows(table: Table): void {
  const { headers, lines } = table;
  if (headers.length === 0) return;
  const line = lines.find((_, row) => {
    const extra = cellAt(table, row, headers.length);
    return extra !== '' && /^\d+$/.test(extra);
  });
  if (line !== undefined) {
    throw new InputError(
      `Line ${line} has more values than the header has names. If commas also stand inside the numbers, save the file with semicolons or tabs.`,
    );
  }
}
