import type { FaultKind } from '../../shared/base/errors';
import type { TextTable } from '../../shared/base/figure';
import Table from 'cli-table3';

export const EXIT_CODES = { limit: 1, input: 2, instrument: 3, storage: 3, internal: 3 } satisfies Record<
  FaultKind | 'limit',
  number
>;

/** Users' text must not drive the terminal. */
export const plain = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

/** With `--json`, the value; without, the lines for people. */
export function print(options: { json?: boolean }, value: unknown, lines: () => string[]): void {
  process.stdout.write(`${options.json ? JSON.stringify(value, null, 2) : plain(lines().join('\n'))}\n`);
}

export function tell(message: string): void {
  process.stderr.write(`${plain(message)}\n`);
}

/** In red, where that is a terminal and NO_COLOR does not forbid it. */
export function alarm(message: string): void {
  const isRed = process.stderr.isTTY && !process.env.NO_COLOR;
  process.stderr.write(isRed ? `\x1b[1;31m${plain(message)}\x1b[0m\n` : `${plain(message)}\n`);
}

const BORDERS = [
  'top',
  'top-mid',
  'top-left',
  'top-right',
  'bottom',
  'bottom-mid',
  'bottom-left',
  'bottom-right',
  'left',
  'left-mid',
  'mid',
  'mid-mid',
  'right',
  'right-mid',
];

export function table(rows: (string | number)[][], head: string[] = []): string {
  const chars = { ...Object.fromEntries(BORDERS.map((name) => [name, ''])), middle: '  ' };
  const laidOut = new Table({ head, chars, style: { head: [], border: [], 'padding-left': 0, 'padding-right': 0 } });
  for (const row of rows) laidOut.push(row);
  return laidOut.toString().replace(/ +$/gm, '');
}

export const warningLines = (warnings: readonly string[]): string[] => warnings.map((warning) => `Warning: ${warning}`);

export const tableLines = ({ title, head, rows }: Pick<TextTable, 'title' | 'head' | 'rows'>): string[] =>
  rows.length > 0 ? ['', title, table(rows, head)] : [];
