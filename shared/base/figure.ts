import { formatPlusMinus } from './format';

/** A label and its value with unit, as every table of results shows them. */
export type Figure = [label: string, text: string];

export const withSpread = (text: string, halfWidthDb: number | null | undefined): string =>
  `${text} ${formatPlusMinus(halfWidthDb)}`.trim();

/** A table of words and figures, for the window, the terminal and the report alike. */
export interface TextTable {
  title: string;
  head: string[];
  rows: string[][];
  /** How many columns on the left hold words and not figures. */
  wordColumns: number;
}
