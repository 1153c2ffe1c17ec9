import type { Cell, CellValue } from 'exceljs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { InputError, messageOf } from '../../base/errors';
import { MAX_FILE_BYTES } from '../../base/sent-file';
import { tidy } from './cell';
import { Sheet } from './sheet';

const PARTS_WITH_CELLS = /^\/?xl\/((workbook|sharedStrings|styles|worksheets\/[^/]+)\.xml|_rels\/workbook\.xml\.rels)$/;

/** These may span a million cells each, or refer to parts that we leave out. */
const IGNORED_NODES = [
  'cols',
  'conditionalFormatting',
  'dataValidations',
  'drawing',
  'extLst',
  'hyperlinks',
  'mergeCells',
  'picture',
  'tableParts',
];

const MAX_ROWS = 1_048_576;

/** The visible sheets of an XLSX file. */
export async function readWorkbook(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    const zip = cellPartsOf(bytes);
    const workbook = new (await import('exceljs')).default.Workbook();
    await workbook.xlsx.load(zip.slice().buffer, { ignoreNodes: IGNORED_NODES });
    return workbook.worksheets
      .filter(({ state }) => state === 'visible')
      .map((sheet) => {
        if (sheet.rowCount > MAX_ROWS) throw new Error('a row number is out of range');
        const rows: string[][] = [];
        sheet.eachRow((row, line) => {
          const cells: string[] = [];
          row.eachCell((cell, column) => (cells[column - 1] = textOf(cell.value, cell)));
          rows[line - 1] = Array.from(cells, (cell = '') => cell);
        });
        const kept = new Sheet(sheet.name);
        for (const cells of rows) kept.addRow(cells ?? []);
        return kept;
      });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`The workbook cannot be read (${messageOf(error)}). Save it again, as XLSX or CSV.`);
  }
}

/** Each part is unpacked into a buffer of the size that it declares, so a false size cannot get past the limit. */
function cellPartsOf(bytes: Uint8Array): Uint8Array {
  let unpackedBytes = 0;
  unzipSync(bytes, { filter: ({ originalSize }) => ((unpackedBytes += originalSize), false) });
  if (unpackedBytes > MAX_FILE_BYTES)
    throw new InputError('The workbook unpacks to over 100 MB, which is more than Stirbench reads.');
  const parts = unzipSync(bytes, { filter: ({ name }) => PARTS_WITH_CELLS.test(name) });
  if (!parts['xl/workbook.xml']) throw new InputError('This is not an XLSX workbook. Save the table as XLSX or CSV.');
  for (const [name, part] of Object.entries(parts)) {
    // Some writers put a prefix on every tag, which ExcelJS does not know.
    const xml = strFromU8(part).replace(/<(\/?)x:/g, '<$1');
    parts[name] = strToU8(xml.replace(/<definedNames>[^]*<\/definedNames>/, ''));
  }
  return zipSync(parts, { level: 0 });
}

function textOf(value: CellValue, cell: Cell): string {
  if (typeof value === 'number') {
    const isPercent = /%/.test((cell.numFmt ?? '').replace(/"[^"]*"|\\./g, ''));
    const digits = String(Number((isPercent ? 100 * value : value).toPrecision(15)));
    // With three decimals, the point could be taken for a thousands separator.
    return `${digits}${/\.\d{3}$/.test(digits) ? '0' : ''}${isPercent ? ' %' : ''}`;
  }
  if (value instanceof Date) return value.toJSON() ?? '';
  if (value === null || typeof value !== 'object') return tidy(String(value ?? ''));
  if ('error' in value) return value.error;
  if ('richText' in value) return tidy(value.richText.map(({ text }) => text).join(''));
  if ('text' in value) return textOf(value.text, cell);
  // A formula that was never worked out, or that gives empty text, has no stored value.
  return cell.result === undefined ? '#N/A' : textOf(cell.result, cell);
}
