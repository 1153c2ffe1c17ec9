import { range } from '../../math/stats';
import { numberCell, UNIT_PATTERN, WATT_PATTERN } from './cell';

const HEADER_WORDS = new RegExp(
  String.raw`(^|[^a-z])(${UNIT_PATTERN}|[muμn]W|watts?|power|level|epre|throughput|tput|bler|pod|n?acks?|dtx|threshold|position|freq\w*|loss|atten\w*)([^a-z]|$)`,
  'i',
);
export const UNIT_ONLY = new RegExp(String.raw`^[([]?(${UNIT_PATTERN}|${WATT_PATTERN}|-)?[)\]]?$`, 'i');

export const filled = (cells: string[]): string[] => cells.filter((cell) => cell !== '');

export const isComment = (cells: string[]): boolean =>
  /^(#(?![A-Z0/]+[!?]?$)|\/\/|!|%.)/.test(cells.find((cell) => cell !== '') ?? '');

export const isHeaderCell = (cell: string): boolean => !numberCell(cell) && HEADER_WORDS.test(cell);

const withoutCommentMark = (cell: string) => cell.replace(/^(#+|\/\/|!) ?/, '').trim();

export const textOf = (cells: string[]): string => withoutCommentMark(filled(cells).join(' ')).slice(0, 200);

/** A line that is no row of data. */
export interface TextLine {
  line: number;
  cells: string[];
  looksLikeHeader: boolean;
}

export interface Heading {
  title: string;
  notes: string[];
  headers: string[];
  /** The line with the headers, or with their units. */
  last: TextLine | undefined;
}

const PART_ONLY = /^[([]?(deg(rees)?|°|rad|re|real|im|imag(inary)?|mag(nitude)?|lin(ear)?|phase|angle)[)\]]?$/i;

/** A second row of the header gives units, or the parts of an S-parameter whose name may span two columns. */
const areUnitsOf = (names: string[], cells: string[]) =>
  cells.every((cell) => UNIT_ONLY.test(cell)) ||
  (names.some((name) => /S\d\d/i.test(name)) &&
    cells.every((cell, column) => UNIT_ONLY.test(cell) || PART_ONLY.test(cell) || !names[column]));

/** `numbers` is how many a row needs. A list of single numbers may leave its other columns without a name. */
export function headingOf(above: TextLine[], width: number, numbers: number): Heading {
  const hasWideHeader = above.some(({ cells, looksLikeHeader }) => filled(cells).length > 1 && looksLikeHeader);
  const spansTable = ({ cells }: TextLine) => filled(cells).length >= Math.min(width, hasWideHeader ? 2 : numbers);
  let index = above.findLastIndex((each) => spansTable(each) && each.looksLikeHeader);
  if (index < 0)
    index = above.findLastIndex(
      (each) => spansTable(each) && !isComment(each.cells) && !each.cells.every((cell) => /^[-=_ ]*$/.test(cell)),
    );
  const last = above[index];
  let headers = last?.cells ?? [];
  const names = above[index - 1];
  if (names && spansTable(names) && areUnitsOf(names.cells, headers)) {
    const units = headers;
    headers = range(Math.max(names.cells.length, units.length)).map(
      (column) => `${names.cells[column] ?? ''} ${units[column] ?? ''}`,
    );
    index--;
  }
  return {
    title: textOf(above[index - 1]?.cells ?? []),
    notes: above.filter((each) => each !== last && each !== above[index]).map(({ cells }) => textOf(cells)),
    headers: headers.map((cell) => withoutCommentMark(cell).slice(0, 200)),
    last,
  };
}
