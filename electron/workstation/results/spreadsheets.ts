import Papa from 'papaparse';
import { InputError } from '../../../shared/base/errors';
import type { Campaign } from '../../../shared/campaign/campaign';
import { COUNTS_SHEET, RESULTS_SHEET } from '../../../shared/formats/table/lab-file';
import type { Batch } from '../../../shared/lte/batch';
import { countRows, resultRows, type ExportTable } from '../../../shared/present/export-tables';
import { verdictRows, type ResultsSubject } from '../../../shared/present/verdict-rows';

const MAX_SHEET_ROWS = 1_048_576;

/** The byte-order mark tells Excel that it is UTF-8. Text that a spreadsheet would run gets an apostrophe. */
function csvOf(rows: ExportTable): Uint8Array {
  const text = Papa.unparse(rows, { escapeFormulae: /^[=+\-@\t\r]/ });
  return Buffer.from(`\ufeff${text}\r\n`);
}

async function xlsxOf(tables: Record<string, ExportTable>): Promise<Uint8Array> {
  const workbook = new (await import('exceljs')).default.Workbook();
  workbook.creator = 'Stirbench';
  for (const [name, rows] of Object.entries(tables)) {
    if (rows.length > MAX_SHEET_ROWS)
      throw new InputError('This export has more rows than a worksheet holds. Export it as CSV or JSON.');
    const sheet = workbook.addWorksheet(name, { views: [{ state: 'frozen', ySplit: 1 }] });
    sheet.columns = rows[0]!.map((header, column) => ({
      width: Math.min(50, 3 + Math.max(String(header).length, String(rows[1]?.[column] ?? '').length)),
    }));
    for (const row of rows) sheet.addRow(row);
    sheet.getRow(1).font = { bold: true };
  }
  return new Uint8Array(await workbook.xlsx.writeBuffer());
}

export const campaignCsv = (campaign: Campaign, batchesByResult: Batch[][]): Uint8Array =>
  csvOf(countRows(campaign, batchesByResult, true));

export const campaignXlsx = (campaign: Campaign, batchesByResult: Batch[][]): Promise<Uint8Array> =>
  xlsxOf({ [RESULTS_SHEET]: resultRows(campaign), [COUNTS_SHEET]: countRows(campaign, batchesByResult) });

export const resultsSheet = async (subject: ResultsSubject, format: 'csv' | 'xlsx'): Promise<Uint8Array> =>
  format === 'csv' ? csvOf(verdictRows(subject)) : xlsxOf({ Verdicts: verdictRows(subject) });
