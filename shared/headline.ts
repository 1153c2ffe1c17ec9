import type { Analysis } from './analysis/analysis';
import { formatDbm, formatPlusMinus } from './format';

/** A result's main figure, in words. */
export function headlineOf({ tisDbm, uncertaintyDb }: Analysis): string {
  return `TIS ${formatDbm(tisDbm)} ${formatPlusMinus(uncertaintyDb)}`.trim();
}
