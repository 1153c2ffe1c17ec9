import type { Figure, TextTable } from '../../../shared/base/figure';
import { clamp } from '../../../shared/base/units';
import { findZero } from '../../../shared/math/solve';
import { sum } from '../../../shared/math/stats';
import type { Tone } from '../../../shared/present/report/report';
import { BETWEEN_WORDS, INK, lineHeight, Sheet, type TextStyle } from './sheet';

const SIZE = 8;
const MIN_SIZE = 6.2;
const GAP = 7;
const PADDING = 1.8;
const VERDICT_TONES: Record<string, Tone> = { pass: 'good', marginal: 'warn', incomplete: 'warn', fail: 'bad' };

export const CAPTION: TextStyle = { size: 8.5, bold: true };

/** Where a table has no room for all its words whole, a longer one is broken. In units of the type size. */
const MAX_WORD_WIDTH = 7;

/** The type shrinks a little first. Then the widest columns wrap, those of words before those of figures. */
function layOut(sheet: Sheet, { head, rows, wordColumns }: TextTable): { size: number; widths: number[] } {
  const room = sheet.width - GAP * head.length;
  const widest = (texts: string[]) => texts.reduce((most, text) => Math.max(most, sheet.widthOf(text, { size: 1 })), 0);
  const natural = head.map((title, column) => {
    const cells = [...new Set(rows.map((row) => row[column] ?? ''))];
    const least = widest([title, ...cells].flatMap((text) => text.split(BETWEEN_WORDS)));
    return { least, whole: Math.max(least, widest(cells)), withTitle: widest([title, ...cells]) };
  });
  // A serial stays in one piece if it can.
  const maxWordWidth = MIN_SIZE * sum(natural.map(({ least }) => least)) <= room ? Infinity : MAX_WORD_WIDTH;
  const columns = natural.map((column) => ({ ...column, least: Math.min(maxWordWidth, column.least) }));
  const hasRoom = SIZE * sum(columns.map(({ withTitle }) => withTitle)) <= room;
  const size = Math.max(MIN_SIZE, Math.min(SIZE, room / sum(columns.map(({ whole }) => whole))));
  const cappedAt = (cap: number) =>
    columns.map(({ least, whole, withTitle }, column) =>
      clamp(
        column < wordColumns || head[column] === 'Note' ? cap : 2.5 * cap,
        size * least,
        size * (hasRoom ? withTitle : whole),
      ),
    );
  const widths = cappedAt(findZero((cap) => sum(cappedAt(cap)) - room - 0.05, 0, room, 0.001));
  const spare = (room - sum(widths)) / head.length;
  return { size, widths: widths.map((width) => width + spare) };
}

/** The header comes again on each page. */
export function drawTable(sheet: Sheet, table: TextTable): void {
  const { title, head, rows, wordColumns } = table;
  const { size, widths } = layOut(sheet, table);
  const setRow = (cells: string[]) => {
    const lines = cells.map((cell, column) => sheet.wrap(cell, widths[column]!, { size }));
    return { lines, height: lineHeight({ size }) * Math.max(...lines.map(({ length }) => length)) + 2 * PADDING };
  };
  const header = setRow(head);
  const drawRow = (row: typeof header) => {
    let x = sheet.left + GAP / 2;
    row.lines.forEach((lines, column) => {
      const isWords = column < wordColumns;
      const tone = row === header ? 'muted' : head[column] === 'Verdict' ? VERDICT_TONES[lines.join('')] : undefined;
      const style: TextStyle = { size, tone, align: isWords ? 'left' : 'right' };
      sheet.write(lines, isWords ? x : x + widths[column]!, sheet.y + PADDING + 0.5, style);
      x += widths[column]! + GAP;
    });
    sheet.y += row.height;
    sheet.rule(sheet.y, sheet.left, sheet.width, row === header ? INK.muted : undefined);
  };
  const body = rows.map(setRow);
  const titleHeight = title ? sheet.wrap(title, sheet.width, CAPTION).length * lineHeight(CAPTION) : 0;
  sheet.makeRoom(titleHeight + header.height + sum(body.slice(0, 3).map(({ height }) => height)));
  if (title) sheet.flow(title, CAPTION);
  drawRow(header);
  for (const row of body) {
    if (sheet.makeRoom(row.height)) drawRow(header);
    drawRow(row);
  }
}

/** Labels and values, set before they are drawn so that their height is known. They line up with those of `column`. */
export function setFigures(sheet: Sheet, figures: Figure[], width: number, style: TextStyle, column = figures) {
  const labelWidth = Math.min(0.55 * width, Math.max(0, ...column.map(([label]) => sheet.widthOf(label, style))));
  const rows = figures.map(([label, text]) => {
    const labels = sheet.wrap(label, labelWidth, style);
    const texts = sheet.wrap(text, width - labelWidth - GAP, style);
    return { labels, texts, height: lineHeight(style) * Math.max(labels.length, texts.length) + 1.5 };
  });
  return {
    height: sum(rows.map(({ height }) => height)),
    draw(left: number, top: number): void {
      for (const { labels, texts, height } of rows) {
        sheet.write(labels, left, top, { size: style.size, tone: 'muted' });
        sheet.write(texts, left + (style.align === 'right' ? width : labelWidth + GAP), top, style);
        top += height;
      }
    },
  };
}
