import { formatPlusMinus } from './format';

/** A label and its value with unit, as every table of results shows them. */
export type Figure = [label: string, text: string];

export const withSpread = (text: string, halfWidthDb: number | null | undefined): string =>
  `${text} ${formatPlusMinus(halfWidthDb)}`.trim();
