import { InputError } from '../../../base/errors';
import { LIMITS, limitText } from '../limits';
import { CellText, cellText, type CellTables } from './cell-values';
import type { Attributes, XmlReader } from './xml-parts';

const MAX_ROWS = 1_048_576;
const [A, Z] = [65, 90];

/** Counted from 1, from an address such as `AB12`. */
function columnOf(address: string): number {
  let column = 0;
  for (let at = 0, code; (code = address.charCodeAt(at)) >= A && code <= Z; at++) column = 26 * column + code - A + 1;
  if (column === 0) throw new Error('a cell has no valid address');
  return column;
}

/** Gives each row as soon as it ends, and an empty one for each gap, so that lines keep their numbers. */
export function worksheetReader(tables: CellTables, onRow: (cells: string[]) => void): XmlReader {
  const text = new CellText();
  let cells: string[] = [];
  let cell: Attributes = {};
  let [rowsGiven, row, column, characters] = [0, 0, 0, 0];
  let [isInData, hasFormula] = [false, false];

  function endCell() {
    const stored = text.take();
    if (!stored && !hasFormula) return;
    if (column > LIMITS.columns) throw new InputError(`Row ${row} has more than ${limitText(LIMITS.columns)} columns.`);
    // A formula that was never worked out, or that gives empty text, has no stored value.
    const shown = stored ? cellText(stored, cell.t, Number(cell.s ?? 0), tables) : '#N/A';
    if ((characters += shown.length) > LIMITS.lineBytes)
      throw new InputError(`Row ${row} is over ${LIMITS.lineBytes / 1e6} MB long, which no row of a table is.`);
    while (cells.length < column) cells.push('');
    cells[column - 1] = shown;
  }

  function endRow() {
    if (cells.length === 0) return;
    if (!Number.isInteger(row) || row < 1 || row > MAX_ROWS) throw new Error('a row number is out of range');
    if (row <= rowsGiven) throw new Error('its rows are out of order');
    while (++rowsGiven < row) onRow([]);
    onRow(cells);
    cells = [];
  }

  return {
    open(tag, attributes) {
      if (tag === 'sheetData') isInData = true;
      if (!isInData) return;
      text.open(tag);
      if (tag === 'c') {
        cell = attributes;
        column = cell.r === undefined ? column + 1 : columnOf(cell.r);
        hasFormula = false;
      } else if (tag === 'f') hasFormula = true;
      else if (tag === 'row') {
        row = attributes.r === undefined ? row + 1 : Number(attributes.r);
        column = characters = 0;
      }
    },
    text: (each) => text.add(each),
    close(tag) {
      if (!isInData) return;
      text.close(tag);
      if (tag === 'c') endCell();
      else if (tag === 'row') endRow();
      else if (tag === 'sheetData') isInData = false;
    },
  };
}
