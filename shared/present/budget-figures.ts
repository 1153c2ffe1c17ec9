import type { Analysis } from '../methods/common/analysis';
import type { Budget } from '../methods/common/budget';
import type { Figure } from './figures';
import { formatPlusMinus } from '../base/format';
import { minBy } from '../math/stats';

const FIXED_PARTS = [
  ['misfitDb', 'Misfit', 'the misfit to the model'],
  ['modelDb', 'Model', 'the model of frequency diversity'],
  ['calibrationDb', 'Calibration', 'the calibration'],
  ['testerDb', 'Tester level', "the tester's level accuracy"],
] as const;

export function budgetFigures({ kind, budget, uncertaintyDb }: Analysis): Figure[] {
  const partText = (key: (typeof FIXED_PARTS)[number][0]) =>
    kind !== 'throughput' && (key === 'modelDb' || key === 'misfitDb')
      ? 'none'
      : formatPlusMinus(budget[key]) || 'not stated';
  return [
    ['Statistics', formatPlusMinus(budget.statisticalDb) || 'not known'],
    ...FIXED_PARTS.map(([key, label]): Figure => [label, partText(key)]),
    ['Total', formatPlusMinus(uncertaintyDb) || 'not known'],
  ];
}

export function whyNoBetter(budget: Budget): string {
  if (budget.isDrifting) return 'TIS does not stay still';
  if (budget.isCycleSpent) return 'the stirring cycle has been used up';
  const [key, , words] = minBy(FIXED_PARTS, ([each]) => -(budget[each] ?? 0));
  return `${words} alone gives ${formatPlusMinus(budget[key])}`;
}

export const ENDING_WORDS = {
  done: 'finished',
  'target-met': 'target met',
  'cannot-improve': 'more time cannot help',
  'time-limit': 'out of time',
  'no-crossing': 'no crossing found',
};
