import { InputError } from '../../base/errors';
import type { DecimalMark } from './cell';
import { parseDelimited } from './delimited';
import { tablesOf, type Table } from './find-tables';
import { decodeText } from '../text';
import { readWorkbook, type Sheet } from './workbook';

const startsWith = (bytes: Uint8Array, ...head: number[]) => head.every((byte, index) => bytes[index] === byte);

/** Known by its content, since labs' files are often misnamed. */
async function sheetsOf(bytes: Uint8Array, decimal?: DecimalMark): Promise<Sheet[]> {
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0))
    throw new InputError('This is an old Excel file (XLS), or one with a password. Save it as plain XLSX or CSV.');
  if (!startsWith(bytes, 0x50, 0x4b, 3, 4)) return [{ name: '', grid: parseDelimited(decodeText(bytes), decimal) }];
  const sheets = await readWorkbook(bytes);
  const isOwnExport = sheets.map(({ name }) => name).join() === [RESULTS_SHEET, COUNTS_SHEET].join();
  return isOwnExport ? sheets.slice(1) : sheets;
}

/** Every table of numbers in a text file or a workbook. */
export async function readLabFile(
  bytes: Uint8Array,
  decimal?: DecimalMark,
): Promise<{ tables: Table[]; simulated: boolean }> {
  const sheets = await sheetsOf(bytes, decimal);
  const tables = sheets.flatMap(({ name, grid }) =>
    tablesOf(grid).map((table) => ({ ...table, title: [name, table.title].filter(Boolean).join(', ') })),
  );
  if (tables.length === 0)
    throw new InputError(
      'The file holds no rows of numbers. Each row needs a level in dBm, such as -86.5, and its reading.',
    );
  // Our own exports say so in a cell, and the mark must survive a round trip.
  const head = sheets.flatMap(({ grid }) => grid.slice(0, 20).flat());
  return { tables, simulated: head.some((cell) => /^(# )?simulated$/i.test(cell)) };
}

export const RESULTS_SHEET = 'Stirbench results';

export const COUNTS_SHEET = 'Stirbench counts';
