import { InputError } from '../../base/errors';
import { range } from '../../math/stats';
import {
  isInvalidMarker,
  isScpiInvalid,
  numberCell,
  provenMark,
  UNIT_PATTERN,
  valueOf,
  WATT_PATTERN,
  type DecimalMark,
} from './cell';
import type { Grid } from './delimited';

export interface Row {
  /** Counted from 1, as an editor shows it. */
  line: number;
  cells: string[];
}

/** A run of data rows under one header. */
export interface Table {
  /** The text just above the header, which often names the curve. */
  title: string;
  headers: string[];
  rows: Row[];
  /** Lines among the rows that seem meant as readings, but are too broken to be rows. */
  skippedLines: number[];
}

const MAX_COLUMNS = 500;
const HEADER_WORDS = new RegExp(
  String.raw`(^|[^a-z])(${UNIT_PATTERN}|[muμn]W|watts?|power|level|epre|throughput|tput|bler|pod|n?acks?|dtx|threshold|position|freq\w*|loss)([^a-z]|$)`,
  'i',
);
const UNIT_ONLY = new RegExp(String.raw`^[([]?(${UNIT_PATTERN}|${WATT_PATTERN}|-)?[)\]]?$`, 'i');
const SUMMARY_LABEL = /^(total|sum|mean|average|avg|min|max|median|std)\w*:?$/i;

const filled = (cells: string[]) => cells.filter((cell) => cell !== '');
const isComment = (cells: string[]) => /^(#(?![A-Z0/]+[!?]?$)|\/\/|!|%.)/.test(filled(cells)[0] ?? '');
const looksLikeHeader = (cells: string[]) => cells.some((cell) => !numberCell(cell) && HEADER_WORDS.test(cell));

const isRuler = (cells: string[]) => /^[-=_* ]{2,}$/.test(cells.join(''));
const isNote = (cells: string[]) =>
  isComment(cells) || isRuler(cells) || /[:=]/.test(filled(cells)[0]!.replace(/\d:\d/g, ''));

/** A marker, or a level with a word or a slip beside it, such as "about -85.45". */
const isFailedReading = (cells: string[]) =>
  !isNote(cells) &&
  filled(cells).every(
    (cell) => isInvalidMarker(cell) || /^(\p{L}{1,7}\.? |[~≈<>] ?)?-?\d+[.,]\d\S*( dBm)?$/u.test(cell),
  );

/** Finds the tables in a grid, passing over titles, comments, settings, totals and empty rows. */
export function tablesOf(grid: Grid): Table[] {
  const numberCounts = grid.map((cells) => (isComment(cells) ? 0 : cells.filter((cell) => numberCell(cell)).length));
  const wide = numberCounts.filter((count) => count >= 2).length;
  const needed = wide >= 2 && wide * 3 >= numberCounts.filter((count) => count === 1).length ? 2 : 1;
  const tables: Table[] = [];
  const blankLines: number[] = [];
  const firstLines: number[] = [];
  let above: string[][] = [];
  const lineOf = new Map<string[], number>();
  const skip = (rows: string[][]) => rows.forEach((cells) => tables.at(-1)?.skippedLines.push(lineOf.get(cells)!));
  grid.forEach((cells, index) => {
    if (cells.length > MAX_COLUMNS) throw new InputError(`Line ${index + 1} has more than ${MAX_COLUMNS} columns.`);
    const [first] = filled(cells);
    if (first === undefined) blankLines.push(index + 1);
    if (first === undefined || (SUMMARY_LABEL.test(first) && numberCounts[index]! > 0)) return;
    const current = tables.at(-1);
    const numbers = numberCounts[index]!;
    const isBrokenRow =
      numbers > 0 && current !== undefined && !above.some(looksLikeHeader) && alignsWith(current, cells);
    const header = above.at(-1) ?? [];
    const isBrokenFirstRow =
      numbers > 0 &&
      numberCounts[index + 1]! >= needed &&
      looksLikeHeader(header) &&
      !header.some(numberCell) &&
      !looksLikeHeader(cells) &&
      filled(cells).length === filled(header).length;
    const isData = isBrokenRow || isBrokenFirstRow || numbers >= needed || (numbers > 0 && cells.some(isInvalidMarker));
    if (!isData) {
      lineOf.set(cells, index + 1);
      return void above.push(cells);
    }
    const words = above.filter((each) => !isFailedReading(each));
    const heading = words.some(looksLikeHeader) || !current ? headingOf(words, cells.length, needed) : null;
    const repeatsHeader = heading && current && !heading.title && heading.headers.join() === current.headers.join();
    const headerLine = lineOf.get(heading?.lastRow ?? []) ?? 0;
    const under = above.filter((each) => lineOf.get(each)! > headerLine);
    if (current) skip(above.filter((each) => lineOf.get(each)! < headerLine && isFailedReading(each)));
    if (heading && !repeatsHeader) {
      tables.push({ title: heading.title, headers: heading.headers, rows: [], skippedLines: [] });
      firstLines.push(headerLine > 0 ? headerLine + 1 : index + 1);
    }
    const isAmongRows = !heading || headerLine > 0;
    const mayBeRow = (each: string[]) =>
      isAmongRows &&
      !isNote(each) &&
      !each.every((cell) => UNIT_ONLY.test(cell)) &&
      (needed === 1 || each.some(numberCell));
    skip(under.filter((each) => isFailedReading(each) || mayBeRow(each)));
    tables.at(-1)!.rows.push({ line: index + 1, cells });
    above = [];
  });
  skip(above.filter(isFailedReading));
  // In a list of single numbers an empty line is an empty cell, unless the whole list is spaced out.
  tables.forEach(({ rows, skippedLines }, index) => {
    if (!rows.every(({ cells }) => filled(cells).length === 1)) return;
    const blanks = blankLines.filter((line) => line >= firstLines[index]! && line < rows.at(-1)!.line);
    if (blanks.length < rows.length / 2) blanks.forEach((line) => skippedLines.push(line));
  });
  // A lone row of numbers among the notes is a setting, not a table.
  const longest = tables.reduce((most, { rows }) => Math.max(most, rows.length), 0);
  return tables.filter(({ rows }) => rows.length > 1 || longest === 1);
}

/** A row with one bad cell still has its other number where the rows before it have theirs. */
function alignsWith({ rows }: Table, cells: string[]): boolean {
  const model = rows[0]!.cells;
  const isSetting =
    /[:=]$/.test(filled(cells)[0]!) || /^\p{L}[\p{L} ]{4,}$/u.test(cells[0]!) !== /^\p{L}/u.test(model[0]!);
  return !isSetting && cells.every((cell, column) => !numberCell(cell) || numberCell(model[column] ?? ''));
}

/** `numbers` is how many a row needs. A list of single numbers may leave its other columns without a name. */
function headingOf(above: string[][], width: number, numbers: number) {
  const hasWideHeader = above.some((cells) => filled(cells).length > 1 && looksLikeHeader(cells));
  const spansTable = (cells: string[]) => filled(cells).length >= Math.min(width, hasWideHeader ? 2 : numbers);
  let index = above.findLastIndex((cells) => spansTable(cells) && looksLikeHeader(cells));
  if (index < 0)
    index = above.findLastIndex(
      (cells) => spansTable(cells) && !isComment(cells) && !cells.every((cell) => /^[-=_ ]*$/.test(cell)),
    );
  const lastRow = above[index];
  let headers = lastRow ?? [];
  const names = above[index - 1];
  if (names && spansTable(names) && headers.every((cell) => UNIT_ONLY.test(cell))) {
    const units = headers;
    headers = range(Math.max(names.length, units.length)).map(
      (column) => `${names[column] ?? ''} ${units[column] ?? ''}`,
    );
    index--;
  }
  const withoutCommentMark = (cell: string) => cell.replace(/^(#|\/\/|!) ?/, '').trim();
  return {
    title: withoutCommentMark(filled(above[index - 1] ?? []).join(' ')),
    headers: headers.map(withoutCommentMark),
    lastRow,
  };
}

export const widthOf = ({ headers, rows }: Table): number =>
  rows.reduce((width, { cells }) => Math.max(width, cells.length), headers.length);

export const cellsOf = ({ rows }: Table, column: number): string[] => rows.map(({ cells }) => cells[column] ?? '');

const digitsOf = (cells: string[]) => cells.flatMap((cell) => numberCell(cell)?.digits ?? []);

/** `empty` and `invalid` hold no reading. Any other text is an error, since it may be a mistyped number. */
export type Reading = { value: number; unit: string } | 'empty' | 'invalid';

export function readColumn(table: Table, column: number, stated?: DecimalMark): Reading[] {
  const mark = stated ?? decimalMarkOf(table, column);
  return table.rows.map(({ line, cells }) => {
    const text = cells[column] ?? '';
    if (text === '') return 'empty';
    if (isInvalidMarker(text)) return 'invalid';
    const cell = numberCell(text);
    // A stray mark of the other kind is a decimal mark where it cannot be grouping thousands.
    const value =
      cell && (valueOf(cell.digits, mark) ?? (stated ? null : valueOf(cell.digits, mark === '.' ? ',' : '.')));
    if (!cell || value === null) {
      throw new InputError(
        `Line ${line}, column ${column + 1}: "${text.slice(0, 40)}" is not a number. Correct or delete it.`,
      );
    }
    return isScpiInvalid(value) ? 'invalid' : { value, unit: cell.unit };
  });
}

function decimalMarkOf(table: Table, column: number): DecimalMark {
  const numbers = digitsOf(cellsOf(table, column));
  const proven = provenMark(numbers) ?? provenMark(digitsOf(table.rows.flatMap(({ cells }) => cells)));
  if (proven) return proven;
  // 1.234 is taken as it stands, unless whole hundreds beside it suggest that the point groups thousands.
  const hasHundreds = numbers.some((digits) => /^[+-]?\d{3}$/.test(digits));
  const doubtful = numbers.find((digits) => digits.includes(',') || (hasHundreds && digits.includes('.')));
  if (doubtful === undefined) return '.';
  throw new InputError(
    `Column ${column + 1} is ambiguous: the mark in "${doubtful}" may be a decimal mark or a thousands separator. State the decimal mark (--decimal).`,
  );
}
