import Papa from 'papaparse';
import { InputError } from '../../../shared/base/errors';
import type { Campaign } from '../../../shared/campaign/campaign';
import { COUNTS_SHEET, RESULTS_SHEET } from '../../../shared/formats/lab-file';
import type { Batch } from '../../../shared/lte/batch';
import { countRows, resultRows } from '../../../shared/present/export-tables';

const MAX_SHEET_ROWS = 1_048_576;

/** The byte-order mark tells Excel that it is UTF-8. Text that a spreadsheet would run gets an apostrophe. */
export function campaignCsv(campaign: Campaign, batchesByResult: Batch[][]): Uint8Array {
  const text = Papa.unparse(countRows(campaign, batchesByResult, true), { escapeFormulae: /^[=+\-@\t\r]/ });
  return Buffer.from(`\ufeff${text}\r\n`);
}

export async function campaignXlsx(campaign: Campaign, batchesByResult: Batch[][]): Promise<Uint8Array> {
  const workbook = new (await import('exceljs')).default.Workbook();
  workbook.creator = 'Stirbench';
  const tables = { [RESULTS_SHEET]: resultRows(campaign), [COUNTS_SHEET]: countRows(campaign, batchesByResult) };
  for (const [name, rows] of Object.entries(tables)) {
    if (rows.length > MAX_SHEET_ROWS)
      throw new InputError('This campaign has more batches than a worksheet has rows. Export it as CSV or JSON.');
    const sheet = workbook.addWorksheet(name, { views: [{ state: 'frozen', ySplit: 1 }] });
    sheet.columns = rows[0]!.map((header, column) => ({
      width: Math.min(50, 3 + Math.max(String(header).length, String(rows[1]?.[column] ?? '').length)),
    }));
    for (const row of rows) sheet.addRow(row);
    sheet.getRow(1).font = { bold: true };
  }
  return new Uint8Array(await workbook.xlsx.writeBuffer());
}
