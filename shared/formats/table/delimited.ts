import Papa from 'papaparse';
import { InputError } from '../../base/errors';
import { isInvalidMarker, numberCell, tidy, UNIT_PATTERN, WATT_PATTERN, type DecimalMark } from './cell';

/** Tidied cells, row by row. Row n of the grid is line n + 1 of the file. */
export type Grid = string[][];

const SAMPLE_CHARACTERS = 100_000;
const UNIT_WORD = new RegExp(`^(${UNIT_PATTERN}|${WATT_PATTERN})$`, 'i');

const splitOn = (delimiter: string) => (text: string) =>
  Papa.parse<string[]>(text, { delimiter, newline: '\n' }).data.map((row) =>
    // A quote after a space is not one that the parser takes off.
    row.map((cell) => tidy(tidy(cell).replace(/^"(.*)"$/, '$1'))),
  );

/** A unit belongs to the word before it, so `-90 dBm` and `Power (dBm)` each stay one cell. */
function splitOnSpaces(text: string): Grid {
  return text.split('\n').map((line) => {
    const wide = line
      .trim()
      .split(/\s{2,}|\t/)
      .map(tidy);
    if (wide.length > 1 && !/^\W*\d/.test(line)) return wide;
    const cells: string[] = [];
    for (const word of tidy(line).match(/"[^"]*"|\S+/g) ?? []) {
      const last = cells.at(-1);
      const continues = last !== undefined && !UNIT_WORD.test(last) && (/^[([]/.test(word) || UNIT_WORD.test(word));
      if (continues) cells[cells.length - 1] = `${last} ${word}`;
      else if (word !== '#') cells.push(word.replace(/^"(.*)"$/, '$1'));
    }
    return cells;
  });
}

const SPLITTERS = [splitOn('\t'), splitOn(';'), splitOn('|'), splitOn(','), splitOnSpaces];

/** Rows of several numbers count for a delimiter, and digits that it leaves unreadable count against it. */
function fitness(grid: Grid): number {
  let score = 0;
  for (const row of grid) {
    const numbers = row.filter((cell) => numberCell(cell) || isInvalidMarker(cell)).length;
    const scraps = row.filter((cell) => /^[-+\d][-+\d\s.,;|]*$/.test(cell) && !numberCell(cell)).length;
    if (numbers >= 2) score += scraps > 0 ? 0.5 : 1;
  }
  return score;
}

/** For rows with one number each: the first delimiter that parts most of them from what stands beside them. */
function loneNumberSplitter(sample: string): (text: string) => Grid {
  const counts = SPLITTERS.map((split) => split(sample).filter((row) => row.some(numberCell)).length);
  return SPLITTERS[counts.findIndex((count) => count >= 0.9 * Math.max(...counts) - 1 && count > 0)] ?? SPLITTERS[0]!;
}

/** Splits text on whichever of tab, semicolon, bar, comma and space makes a table of numbers. */
export function parseDelimited(text: string, decimal?: DecimalMark): Grid {
  // DOS tools end a file with Ctrl-Z, and an interrupted write can leave NULs there.
  let end = text.length;
  while (end > 0 && '\0\x1a'.includes(text[end - 1]!)) end--;
  const lines = text.slice(0, end).replace(/\r*\n|\r/g, '\n');
  if (lines.includes('\0')) throw new InputError('This is not a text file. Save the table as CSV or XLSX.');
  // Whole lines only, since half a line may suit the wrong delimiter.
  const sample = lines.slice(0, lines.indexOf('\n', SAMPLE_CHARACTERS) + 1 || 2 * SAMPLE_CHARACTERS);
  const scores = SPLITTERS.map((split) => fitness(split(sample)));
  const best = Math.max(...scores);
  const sampleLines = sample.split('\n');
  const header =
    sampleLines.find((line) => /dBm/i.test(line)) ??
    sampleLines.find((line) => /power|watt|(^|[^a-z])[muµμn]?W([^a-z]|$)/i.test(line));
  // Under a one-column header, a comma in the rows is a decimal comma.
  const isOneColumn = header !== undefined && SPLITTERS.every((split) => split(header)[0]!.length === 1);
  const commaOnly = scores.indexOf(best) === 3 && !/\d\.\d/.test(sample) && !/,.*,/.test(sample);
  if (commaOnly && (header === undefined ? decimal === ',' : isOneColumn)) return SPLITTERS[0]!(lines);
  // A stray line of two numbers, such as a date, does not make a table of a list.
  return (
    (best < 2 && sampleLines.length > 8) || best === 0 ? loneNumberSplitter(sample) : SPLITTERS[scores.indexOf(best)]!
  )(lines);
}
