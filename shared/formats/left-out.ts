import { leftOutText, LINES_NAMED, type RowsLeftOut } from './account';

export const NO_READING = 'with an invalid or missing reading';

/** Counts the rows that are left out, by their reason. */
export class LeftOutRows {
  private readonly byReason = new Map<string, RowsLeftOut>();

  constructor(brokenLines: readonly number[]) {
    for (const line of brokenLines) this.add(NO_READING, line);
  }

  add(reason: string, line: number): void {
    let rows = this.byReason.get(reason);
    if (!rows) this.byReason.set(reason, (rows = { reason, count: 0, lines: [] }));
    rows.count++;
    if (rows.lines.length < LINES_NAMED || line < rows.lines.at(-1)!)
      rows.lines = [...rows.lines, line].sort((a, b) => a - b).slice(0, LINES_NAMED);
  }

  get all(): RowsLeftOut[] {
    return [...this.byReason.values()];
  }
}

export const leftOutWarning = (rows: RowsLeftOut): string => `Left out ${leftOutText(rows)}.`;
