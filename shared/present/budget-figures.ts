import type { Figure } from '../base/figure';
import { formatPlusMinus } from '../base/format';
import { kindOf } from '../methods';
import type { Analysis } from '../methods/common/analysis';
import { FIXED_PARTS } from '../methods/common/budget';
import { isTwoStreams } from '../methods/two-streams/guards';

export function budgetFigures(analysis: Analysis): Figure[] {
  const { budget, uncertaintyDb } = analysis;
  const partText = (key: (typeof FIXED_PARTS)[number][0]) =>
    !kindOf(analysis).fitFigures && (key === 'modelDb' || key === 'misfitDb') && !budget[key]
      ? 'none'
      : formatPlusMinus(budget[key]) || 'not stated';
  return [
    ['Statistics', formatPlusMinus(budget.statisticalDb) || 'not known'],
    ...FIXED_PARTS.map(([key, label]): Figure => [label, partText(key)]),
    ['Total', formatPlusMinus(uncertaintyDb) || 'not known'],
  ];
}

/** Of two streams' two levels, the budget is that of the first. */
export const budgetScope = (analysis: Analysis): string =>
  isTwoStreams(analysis) ? ` (${kindOf(analysis).mainLabel})` : '';

export const ENDING_WORDS = {
  done: 'finished',
  'target-met': 'target met',
  'cannot-improve': 'more time cannot help',
  'time-limit': 'out of time',
  'verdict-sure': 'verdict sure (screening)',
  'no-crossing': 'no crossing found',
};
