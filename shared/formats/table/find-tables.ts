import { InputError } from '../../base/errors';
import { range } from '../../math/stats';
import { isInvalidMarker, numberCell, UNIT_PATTERN } from './cell';
import { filled, headingOf, isComment, isHeaderCell, textOf, UNIT_ONLY, type Heading, type TextLine } from './heading';
import { LIMITS, limitText } from './limits';
import { Indices, type Sheet } from './sheet';
import type { Table } from './table';

const SUMMARY_LABEL = /^(total|sum|mean|average|avg|min|max|median|std)\w*:?$/i;

/** No header lies further above its rows than this. */
const MOST_LINES_ABOVE = 200;
const SAMPLED_LINES = 5000;

const isRuler = (cells: string[]) => /^[-=_* ]{2,}$/.test(cells.join(''));
const isNote = (cells: string[]) =>
  isComment(cells) || isRuler(cells) || /[:=]/.test(filled(cells)[0]!.replace(/\d:\d/g, ''));

/** A marker, or a level with a word or a slip beside it, such as "about -85.45". */
const isFailedReading = ({ cells }: TextLine) =>
  !isNote(cells) &&
  filled(cells).every(
    (cell) => isInvalidMarker(cell) || /^(\p{L}{1,7}\.? |[~≈<>] ?)?-?\d+[.,]\d\S*( dBm)?$/u.test(cell),
  );

const numbersIn = (cells: string[]) => (isComment(cells) ? 0 : cells.filter((cell) => numberCell(cell)).length);

/** How many numbers make a row: two, unless the sheet is mostly a list of single ones. */
function numbersNeeded(sheet: Sheet): number {
  const count = Math.min(sheet.lineCount, SAMPLED_LINES);
  const counts = range(count).map((index) => {
    const line = 1 + Math.floor(((index + (Math.sqrt(index) % 1)) * sheet.lineCount) / count);
    const text = sheet.text(line);
    return isPlainRow(text, 2) ? 2 : numbersIn(text.split('\t'));
  });
  const wide = counts.filter((each) => each >= 2).length;
  return wide >= 2 && wide * 3 >= counts.filter((each) => each === 1).length ? 2 : 1;
}

const MAY_BE_NO_ROW = /^\t*([#/!%]|total|sum|mean|av|min|max|med|std)/i;
const PLAIN_NUMBER = new RegExp(
  String.raw`(?:^|\t)[+-]?\d{1,20}(?:[.,]\d{1,20})?(?:[eE][+-]?\d{1,3})?(?: ?(?:${UNIT_PATTERN}))?(?=\t|$)`,
  'g',
);

/** The quick test, which nearly every line of a long file passes without being split. */
function isPlainRow(text: string, needed: number): boolean {
  PLAIN_NUMBER.lastIndex = 0;
  return PLAIN_NUMBER.test(text) && (needed === 1 || PLAIN_NUMBER.test(text)) && !MAY_BE_NO_ROW.test(text);
}

interface Found extends Omit<Table, 'lines'> {
  lines: Indices;
  firstRow: string[];
  /** The line under its header. */
  fromLine: number;
}

/** Goes down a sheet, and passes over titles, comments, settings, totals and empty rows. */
class TableFinder {
  readonly tables: Found[] = [];
  private current: Found | undefined;
  /** Since the last row. */
  private above: TextLine[] = [];
  private readonly needed: number;

  constructor(private readonly sheet: Sheet) {
    this.needed = numbersNeeded(sheet);
    for (let line = 1, { lineCount } = sheet; line <= lineCount; line++) {
      const text = sheet.text(line);
      if (this.current && this.above.length === 0 && isPlainRow(text, this.needed)) this.current.lines.push(line);
      else if (/[^\t]/.test(text)) this.take(line, text.split('\t'));
    }
    this.skip(this.above.filter(isFailedReading));
  }

  private take(line: number, cells: string[]): void {
    const numbers = numbersIn(cells);
    if (numbers > 0 && SUMMARY_LABEL.test(filled(cells)[0]!)) return;
    if (numbers > 0 && (numbers >= this.needed || cells.some(isInvalidMarker) || this.isBrokenRow(line, cells))) {
      if (!this.current || this.above.length > 0) this.readAbove(line, cells);
      return this.current!.lines.push(line);
    }
    if (this.above.push({ line, cells, looksLikeHeader: cells.some(isHeaderCell) }) > 2 * MOST_LINES_ABOVE)
      this.skip(this.above.splice(0, MOST_LINES_ABOVE).filter(isFailedReading));
  }

  /** It has too few numbers, but lies where a row does. */
  private isBrokenRow(line: number, cells: string[]): boolean {
    const { sheet, current, above } = this;
    if (current && !above.some(({ looksLikeHeader }) => looksLikeHeader)) return alignsWith(current.firstRow, cells);
    const header = above.at(-1);
    return (
      header !== undefined &&
      header.looksLikeHeader &&
      !header.cells.some(numberCell) &&
      !cells.some(isHeaderCell) &&
      cells.findLastIndex(Boolean) < header.cells.length &&
      (filled(cells).length === filled(header.cells).length || cells.length === header.cells.length) &&
      line < sheet.lineCount &&
      numbersIn(sheet.cells(line + 1)) >= this.needed
    );
  }

  /** The text above a row may begin a table, or be a remark or a broken row within one. */
  private readAbove(line: number, cells: string[]): void {
    const { above, current, needed } = this;
    const words = above.filter((each) => !isFailedReading(each));
    const found =
      words.some((each) => each.looksLikeHeader) || !current ? headingOf(words, cells.length, needed) : null;
    const heading = found && current && isRemark(found, cells, current) ? null : found;
    const headerLine = heading?.last?.line ?? 0;
    this.skip(above.filter((each) => each.line < headerLine && isFailedReading(each)));
    if (heading && (heading.title || heading.headers.join() !== current?.headers.join()))
      this.begin(heading, headerLine > 0 ? headerLine + 1 : line, cells);
    const under = above.filter((each) => each.line > headerLine);
    const mayBeRow = (each: string[]) =>
      (!heading || headerLine > 0) &&
      !isNote(each) &&
      !each.every((cell) => UNIT_ONLY.test(cell)) &&
      (needed === 1 || each.some(numberCell));
    const isBroken = (each: TextLine) => isFailedReading(each) || mayBeRow(each.cells);
    this.skip(under.filter(isBroken));
    const remark = under.find((each) => !isBroken(each) && !isRuler(each.cells) && /\p{L}/u.test(textOf(each.cells)));
    const { remarks } = this.current!;
    if (remark && remarks.size < LIMITS.tables) remarks.set(line, textOf(remark.cells));
    this.above = [];
  }

  private begin({ title, notes, headers }: Heading, fromLine: number, firstRow: string[]): void {
    const empty = { lines: new Indices(), skippedLines: [], remarks: new Map() };
    this.current = { title, notes, headers, sheet: this.sheet, ...empty, firstRow, fromLine };
    if (this.tables.push(this.current) > LIMITS.tables)
      throw new InputError(`The file has more than ${limitText(LIMITS.tables)} tables, each under its own header.`);
  }

  private skip(lines: TextLine[]): void {
    for (const { line } of lines) this.current?.skippedLines.push(line);
  }
}

/** A note may have a header's word in it, as "# Band 7, 20 MHz" does. The rows under it still go by the last header. */
const isRemark = ({ last }: Heading, cells: string[], { firstRow, headers }: Found) =>
  cells.length === firstRow.length &&
  (!last ||
    (headers.length > 0 &&
      !last.cells.some((cell) => cell !== '' && headers.includes(cell)) &&
      last.cells.filter(isHeaderCell).length < Math.min(2, cells.length) &&
      (isComment(last.cells) || last.cells.some((cell) => /\d/.test(cell)))));

/** A row with one bad cell still has its other number where the first row has one. */
function alignsWith(model: string[], cells: string[]): boolean {
  const isSetting =
    /[:=]$/.test(filled(cells)[0]!) || /^\p{L}[\p{L} ]{4,}$/u.test(cells[0]!) !== /^\p{L}/u.test(model[0]!);
  return !isSetting && cells.every((cell, column) => !numberCell(cell) || numberCell(model[column] ?? ''));
}

/** In a list of single numbers an empty line is an empty cell, unless the whole list is spaced out. */
function blankCellsOf({ sheet, fromLine }: Found, lines: Uint32Array): number[] {
  const hasGaps = lines.at(-1)! - fromLine >= lines.length;
  if (!hasGaps || !lines.every((line) => /^\t*[^\t]+\t*$/.test(sheet.text(line)))) return [];
  const blanks: number[] = [];
  for (let line = fromLine; line < lines.at(-1)!; line++) if (!/[^\t]/.test(sheet.text(line))) blanks.push(line);
  return blanks.length < lines.length / 2 ? blanks : [];
}

export function tablesOf(sheet: Sheet): Table[] {
  const tables = new TableFinder(sheet).tables.map((found): Table => {
    const { title, notes, headers, remarks } = found;
    const lines = found.lines.done();
    const skippedLines = found.skippedLines.concat(blankCellsOf(found, lines));
    return { title, notes, headers, sheet, lines, skippedLines, remarks };
  });
  // A lone row of numbers among the notes is a setting, not a table.
  const longest = tables.reduce((most, { lines }) => Math.max(most, lines.length), 0);
  return tables.filter(({ lines }) => lines.length > 1 || longest === 1);
}
