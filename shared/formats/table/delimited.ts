import Papa from 'papaparse';
import type { Encoding } from '../text';
import { isInvalidMarker, numberCell, tidy, tidyCells, UNIT_PATTERN, WATT_PATTERN, type DecimalMark } from './cell';
import { Sheet } from './sheet';
import { textBlocks, type FileBytes, type OnProgress } from './text-blocks';

/** From whole lines of a file to the same lines as a sheet keeps them: tidied cells with tabs between. */
type Splitter = (text: string) => string;

const SAMPLE_CHARACTERS = 10_000;
const UNIT_WORD = new RegExp(`^(${UNIT_PATTERN}|${WATT_PATTERN})$`, 'i');

/** A quote that is not closed as it should be spoils its own line, and must not swallow those under it. */
function quotedRows(text: string, delimiter: string): string[][] {
  const parse = (part: string) => Papa.parse<string[]>(part, { delimiter, newline: '\n' });
  const { data, errors } = parse(text);
  if (errors.length === 0) return data;
  return text.split('\n').map((line) => {
    const own = line.includes('"') ? parse(line) : null;
    return own?.errors.length === 0 ? own.data[0]! : line.split(delimiter);
  });
}

const splitOn =
  (delimiter: string): Splitter =>
  (text) => {
    if (!text.includes('"'))
      return tidyCells(delimiter === '\t' ? text : text.replaceAll('\t', ' ').replaceAll(delimiter, '\t'));
    const lines = quotedRows(text.slice(0, -1), delimiter).map((cells) => {
      const line = cells.join('\0').replaceAll('\t', ' ');
      // A cell of several lines becomes one, and empty lines keep the count.
      return line.includes('\n') ? line.replaceAll('\n', ' ') + line.replace(/[^\n]+/g, '') : line;
    });
    // A quote after a space is not one that the parser takes off.
    return tidyCells(`${lines.join('\n').replaceAll('\0', '\t')}\n`).replace(
      /(?<=^|\t)" ?([^\t\n"]*?) ?"(?=$|\t)/gm,
      '$1',
    );
  };

/** A unit belongs to the word before it, so `-90 dBm` and `Power (dBm)` each stay one cell. */
function wordsOfLine(written: string): string[] {
  if (/^[-+\d.,:eE ]*$/.test(written)) return written.trim().split(/ +/);
  // A comment's mark is no column, and a row that was commented out stays so.
  const line = written.replace(/^\s*([%!](?=\s+\S+\s+\S)|#(?=\s+[-+]?\d))\s+/, '$1');
  const wide = line
    .trim()
    .split(/\s{2,}|\t/)
    .map(tidy);
  if (wide.length > 1 && !/^\W*\d/.test(line)) return wide;
  const cells: string[] = [];
  let last: string | undefined;
  for (const word of tidy(line).match(/"[^"]*"|\S+/g) ?? []) {
    const continues = last !== undefined && !UNIT_WORD.test(last) && (/^[([]/.test(word) || UNIT_WORD.test(word));
    if (continues) cells[cells.length - 1] += ` ${word}`;
    else if (word !== '#') cells.push(word.replace(/^"(.*)"$/, '$1'));
    last = continues ? '' : cells.at(-1);
  }
  return cells;
}

const splitOnSpaces: Splitter = (text) =>
  text
    .split('\n')
    .map((line) => wordsOfLine(line).join('\t'))
    .join('\n');

const SPLITTERS = {
  tabs: splitOn('\t'),
  semicolons: splitOn(';'),
  bars: splitOn('|'),
  commas: splitOn(','),
  spaces: splitOnSpaces,
};
type Delimiter = keyof typeof SPLITTERS;
const DELIMITERS = Object.keys(SPLITTERS) as Delimiter[];

const gridOf = (text: string, delimiter: Delimiter) =>
  SPLITTERS[delimiter](text)
    .split('\n')
    .map((line) => line.split('\t'));

/** Rows of several numbers count for a delimiter, and digits that it leaves unreadable count against it. */
function fitness(grid: string[][]): number {
  let score = 0;
  for (const row of grid) {
    const others = row.filter((cell) => (!numberCell(cell) || cell.endsWith(',')) && !isInvalidMarker(cell));
    if (row.length - others.length >= 2) score += others.some((cell) => /^[-+\d][-+\d\s.,;|]*$/.test(cell)) ? 0.5 : 1;
  }
  return score;
}

/** For rows with one number each: the first delimiter that parts most of them from what stands beside them. */
function loneNumberDelimiter(grids: string[][][]): Delimiter {
  const counts = grids.map((grid) => grid.filter((row) => row.some(numberCell)).length);
  return DELIMITERS[counts.findIndex((count) => count >= 0.9 * Math.max(...counts) - 1 && count > 0)] ?? 'tabs';
}

/** Whichever of tab, semicolon, bar, comma and space makes a table of numbers. */
function delimiterOf(text: string, decimal?: DecimalMark): Delimiter {
  // Whole lines only, since half a line may suit the wrong delimiter; and enough of them, however long the notes above.
  const firstRow = Math.max(0, text.search(/^[ \t"]{0,20}[-+−]?\d/m));
  const rows = text.slice(firstRow).replace(/^(#|!|\/\/).*\n/gm, '');
  const sample = text.slice(0, firstRow) + rows.slice(0, rows.indexOf('\n', SAMPLE_CHARACTERS) + 1 || rows.length);
  // The numbers in a comment would speak for spaces.
  const uncommented = sample.replace(/^(#|!|\/\/|% ).*\n/gm, '');
  const grids = DELIMITERS.map((delimiter) => gridOf(uncommented, delimiter));
  const scores = grids.map(fitness);
  const best = Math.max(...scores);
  const fittest = DELIMITERS[scores.indexOf(best)]!;
  const sampleLines = sample.split('\n');
  const header =
    sampleLines.find((line) => /dBm/i.test(line)) ??
    sampleLines.find((line) => /power|watt|(^|[^a-z])[muµμn]?W([^a-z]|$)/i.test(line));
  // Decimal commas look like delimiters where many rows lack their reading, but the header shows the true one.
  const ofHeader = DELIMITERS.find((each, at) => scores[at]! >= 2 && gridOf(`${header}\n`, each)[0]!.length > 1);
  if (fittest === 'commas' && header?.includes(',') === false && ofHeader && ofHeader !== 'spaces') return ofHeader;
  // Under a one-column header, a comma in the rows is a decimal comma.
  const isOneColumn = header !== undefined && DELIMITERS.every((each) => gridOf(`${header}\n`, each)[0]!.length === 1);
  const commaOnly = fittest === 'commas' && !/\d\.\d/.test(sample) && !/,[^,\n]*,/.test(sample);
  if (commaOnly && (header === undefined ? decimal === ',' : isOneColumn)) return 'tabs';
  // A stray line of two numbers, such as a date, does not make a table of a list.
  return (best < 2 && sampleLines.length > 9) || best === 0 ? loneNumberDelimiter(grids) : fittest;
}

const LONGEST_QUOTE = 10_000;

/** Where the last line begins, if it opens a quote that only the next block can close. */
function openQuoteAt(text: string): number {
  const last = text.lastIndexOf('"');
  const isOpen = last >= 0 && text.length - last < LONGEST_QUOTE && text.split('"').length % 2 === 0;
  return (isOpen && text.lastIndexOf('\n', last) + 1) || text.length;
}

/** Reads a text file block by block. `format` says how it was written. */
export function readDelimited(
  bytes: FileBytes,
  decimal: DecimalMark | undefined,
  onProgress: OnProgress,
): { sheet: Sheet; format: string } {
  const sheet = new Sheet();
  let delimiter: Delimiter | undefined;
  let encoding: Encoding = 'UTF-8';
  let held = '';
  for (const block of textBlocks(bytes, onProgress)) {
    delimiter ??= delimiterOf(block.text, decimal);
    if (block.encoding !== 'UTF-8') encoding = block.encoding;
    const text = held + block.text;
    const end = openQuoteAt(text);
    sheet.addLines(SPLITTERS[delimiter](text.slice(0, end)));
    held = text.slice(end);
  }
  if (held) sheet.addLines(SPLITTERS[delimiter!](held));
  return { sheet, format: `Text in ${encoding}, split by ${delimiter ?? 'tabs'}` };
}
