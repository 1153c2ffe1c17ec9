import { InputError } from '../../base/errors';
import { range } from '../../math/stats';
import { isZip } from '../is-zip';
import type { DecimalMark } from './cell';
import { readDelimited } from './delimited';
import { tablesOf } from './find-tables';
import type { Sheet } from './sheet';
import type { Table } from './table';
import type { FileBytes, OnProgress } from './text-blocks';
import { readWorkbook } from './workbook';

export const RESULTS_SHEET = 'Stirbench results';

export const COUNTS_SHEET = 'Stirbench counts';

export interface LabFile {
  tables: Table[];
  format: string;
  simulated: boolean;
}

const startsWith = (bytes: FileBytes, ...head: number[]) => bytes.subarray(0, head.length).join() === head.join();

/** Known by its content, since labs' files are often misnamed. */
async function sheetsOf(bytes: FileBytes, decimal: DecimalMark | undefined, onProgress: OnProgress) {
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0))
    throw new InputError('This is an old Excel file (XLS), or one with a password. Save it as plain XLSX or CSV.');
  if (!isZip(bytes)) {
    const { sheet, format } = readDelimited(bytes, decimal, onProgress);
    return { sheets: [sheet], format };
  }
  const sheets = readWorkbook(bytes, onProgress);
  const isOwnExport = sheets.map(({ name }) => name).join() === [RESULTS_SHEET, COUNTS_SHEET].join();
  return { sheets: isOwnExport ? sheets.slice(1) : sheets, format: 'XLSX workbook' };
}

/** Our own exports say so in a cell, and the mark must survive a round trip. */
const isSimulated = (sheet: Sheet) =>
  range(Math.min(20, sheet.lineCount)).some((index) =>
    sheet.cells(index + 1).some((cell) => /^(# )?simulated$/i.test(cell)),
  );

/** Every table of numbers in a text file or a workbook. */
export async function readLabFile(
  bytes: FileBytes,
  decimal?: DecimalMark,
  onProgress: OnProgress = () => {},
): Promise<LabFile> {
  const { sheets, format } = await sheetsOf(bytes, decimal, onProgress);
  const tables = sheets.flatMap((sheet) =>
    tablesOf(sheet).map((table) => ({ ...table, title: [sheet.name, table.title].filter(Boolean).join(', ') })),
  );
  if (tables.length === 0)
    throw new InputError(
      'The file holds no rows of numbers. Each row needs a level in dBm, such as -86.5, and its reading.',
    );
  return { tables, format, simulated: sheets.some(isSimulated) };
}
