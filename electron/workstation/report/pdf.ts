import { buffer } from 'node:stream/consumers';
import { MODELS } from '../../../drivers';
import { templateStirrer } from '../../../drivers/template-stirrer';
import type { Figure } from '../../../shared/base/figure';
import { range, sum } from '../../../shared/math/stats';
import { campaignReport } from '../../../shared/present/report/campaign-report';
import type { Letterhead } from '../../../shared/present/report/letterhead';
import { lotReport } from '../../../shared/present/report/lot-report';
import { comparisonReport, fileReport } from '../../../shared/present/report/other-reports';
import type { Block, Report, ReportSubject } from '../../../shared/present/report/report';
import { VERSION } from '../../../shared/base/version';
import { drawPlot } from './draw-plot';
import { CAPTION, drawTable, setFigures } from './draw-table';
import { logoDrawer } from './logo';
import { INK, lineHeight, Sheet, type TextStyle } from './sheet';

const BODY: TextStyle = { size: 8.5 };
const PLOT_HEIGHT = 172;
const FIGURES_WIDTH = 205;
const FILLS = { plain: '#eef1f4', muted: '#eef1f4', good: '#dcf3ea', warn: '#fdf0d0', bad: '#fde6e3' };

/** What must fit under a heading or a pair of plots, so that neither is parted from what follows it. */
const roomFor = (next: Block | undefined) =>
  next?.type === 'plots'
    ? PLOT_HEIGHT + 70
    : next?.type === 'table'
      ? Math.min(125, 40 + 15 * next.table.rows.length)
      : 30;

function drawPlots(sheet: Sheet, { title, plots, figures }: Extract<Block, { type: 'plots' }>, next?: Block): void {
  const side = figures && setFigures(sheet, figures, FIGURES_WIDTH, { size: 7, align: 'right' });
  const height = Math.max(PLOT_HEIGHT, side?.height ?? 0);
  const titleHeight = (title ? sheet.wrap(title, sheet.width, CAPTION).length * lineHeight(CAPTION) : 0) + 3;
  sheet.makeRoom(titleHeight + height + (side || !title ? 0 : roomFor(next)));
  if (title) sheet.flow(title, CAPTION);
  const room = sheet.width - (side ? FIGURES_WIDTH + 6 : 0);
  const shares = plots.map(({ x }) => 1 + (x.categories?.length ?? 0) / 2);
  const top = sheet.y + 3;
  plots.forEach((plot, index) => {
    const [left, width] = [sum(shares.slice(0, index)), shares[index]!].map((share) => (room * share) / sum(shares));
    drawPlot(sheet, plot, { left: sheet.left + left!, top, width: width!, height });
  });
  side?.draw(sheet.left + sheet.width - FIGURES_WIDTH, top);
  sheet.y = top + height;
}

/** Two to a row. */
function drawFacts(sheet: Sheet, figures: Figure[]): void {
  const width = sheet.width / 2;
  const columns = [0, 1].map((side) => figures.filter((_, index) => index % 2 === side));
  for (const row of range(columns[0]!.length)) {
    const cells = columns.map((column) => setFigures(sheet, column.slice(row, row + 1), width - 6, BODY, column));
    const height = Math.max(...cells.map((cell) => cell.height));
    sheet.makeRoom(height);
    cells.forEach(({ draw }, side) => draw(sheet.left + side * (width + 6), sheet.y));
    sheet.y += height;
  }
}

const SIGNATURES_HEIGHT = 52;

function drawSignatures(sheet: Sheet, signers: string[]): void {
  const width = (sheet.width + 24) / signers.length;
  signers.forEach((signer, index) => {
    const left = sheet.left + index * width;
    sheet.rule(sheet.bottom - 12, left, width - 24, INK.plain);
    sheet.write(`${signer}: name, date and signature`, left, sheet.bottom - 9, { size: 7.5, tone: 'muted' });
  });
  sheet.reserved = SIGNATURES_HEIGHT;
}

function drawBlock(sheet: Sheet, block: Block, next: Block | undefined): void {
  if (block.type === 'heading') {
    if (!sheet.makeRoom(30 + roomFor(next)) && sheet.y > sheet.top) sheet.y += 6;
    sheet.flow(block.text, { size: 12, bold: true });
  } else if (block.type === 'paragraph') sheet.flow(block.text, { ...BODY, tone: block.tone });
  else if (block.type === 'table') drawTable(sheet, block.table);
  else if (block.type === 'plots') drawPlots(sheet, block, next);
  else if (block.type === 'figures') drawFacts(sheet, block.figures);
  else {
    const style = { size: 9.5, bold: true, tone: block.tone };
    const lines = sheet.clip(block.text.trim(), sheet.width - 16, style, 8);
    const height = lines.length * lineHeight(style) + 10;
    sheet.makeRoom(height);
    sheet.document.rect(sheet.left, sheet.y, sheet.width, height).fill(FILLS[block.tone]);
    sheet.write(lines, sheet.left + 8, sheet.y + 6, style);
    sheet.y += height;
  }
  const staysClose = block.type === 'heading' || (block.type === 'paragraph' && next?.type === 'paragraph');
  sheet.y += staysClose ? 4 : 8;
}

const LAB_STYLE: TextStyle = { size: 9, bold: true };

/** The head and foot of every page, once the number of pages is known. */
function drawMargins(sheet: Sheet, report: Report, labLines: string[], logoBase64: string | null): void {
  const { document, left, top, width, bottom } = sheet;
  const small: TextStyle = { size: 7, tone: 'muted' };
  const drawLogo = logoBase64 ? logoDrawer(document, logoBase64) : null;
  const reference = sheet.clip(`Stirbench ${VERSION} · ${report.reference}`, width - 90, small);
  const { count } = document.bufferedPageRange();
  for (const page of range(count)) {
    document.switchToPage(page);
    sheet.write(labLines, left, top - 18 - labLines.length * lineHeight(LAB_STYLE), LAB_STYLE);
    drawLogo?.(left + width - 110, top - 52, [110, 34]);
    if (report.simulated)
      sheet.write('SIMULATED DATA', left + width / 2, top - 31, { size: 10, bold: true, tone: 'bad', align: 'centre' });
    sheet.rule(top - 13, left, width, INK.muted);
    sheet.write(reference, left, bottom + 14, small);
    sheet.write(`Page ${page + 1} of ${count}`, left + width, bottom + 14, { ...small, align: 'right' });
  }
}

function reportOn(subject: ReportSubject): Report {
  // The driver of a lab's own commands is made for no one kind.
  const named = MODELS.filter(({ role, driver }) => role === 'stirrer' && driver !== templateStirrer.driver);
  const kinds = Object.fromEntries(named.map(({ driver, label }) => [driver, `Stirrer controller, ${label}`]));
  if ('campaign' in subject) return campaignReport(subject, kinds);
  if ('lot' in subject) return lotReport(subject, kinds);
  return 'comparison' in subject ? comparisonReport(subject.comparison, subject.benches) : fileReport(subject.file);
}

export async function makeReport(
  subject: ReportSubject,
  { paper, labName, logoBase64 }: Letterhead,
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const report = reportOn(subject);
  const sheet = new Sheet(paper, {
    Title: `${report.reference}${report.simulated ? ' (simulated)' : ''}`,
    Author: labName,
    Creator: `Stirbench ${VERSION}`,
    CreationDate: report.time ? new Date(report.time) : new Date(),
  });
  const labLines = sheet.clip(labName, report.simulated ? sheet.width / 2 - 62 : sheet.width - 120, LAB_STYLE, 3);
  sheet.flow(report.title, { size: 16, bold: true });
  sheet.y += 8;
  if (report.signers) drawSignatures(sheet, report.signers);
  report.blocks.forEach((block, index) => drawBlock(sheet, block, report.blocks[index + 1]));
  const codes = [...sheet.missing].map(
    (each) => `U+${each.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`,
  );
  const listed = `${codes.slice(0, 12).join(', ')}${codes.length > 12 ? ' and more' : ''}`;
  const warnings = codes.length > 0 ? [`The report's font cannot draw ${listed}. Each is shown as \ufffd.`] : [];
  for (const warning of warnings) sheet.flow(warning, { ...BODY, tone: 'warn' });
  drawMargins(sheet, report, labLines, logoBase64);
  sheet.document.end();
  return { bytes: await buffer(sheet.document), warnings };
}
