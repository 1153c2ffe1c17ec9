import { formatDbm } from '../../base/format';
import type { Plot, Rule } from '../../base/plot';
import type { Result } from '../../campaign/campaign';
import { checksOf } from '../../campaign/verdict';
import { boundText, checkBasis } from '../verdict-words';

/** The result's limits across a plot's axis of power, which grows to hold them. */
export function withLimitLines(plot: Plot, result: Result): Plot {
  const axis = (['x', 'y'] as const).find((name) => plot[name].unit === 'dBm');
  const checks = checksOf(result);
  if (!axis || checks.length === 0) return plot;
  const rules = checks.flatMap((check): Rule[] => {
    const { limitDbm, levelDbm } = check;
    const name = checks.length > 1 || result.isJudgedAtBler ? `Limit ${checkBasis(check)}` : 'Limit';
    const limit: Rule = { axis, value: limitDbm, label: `${name} ${boundText(check)}`, isLimit: true };
    // The limit is then not on the TIS that the plot marks.
    return result.isJudgedAtBler && levelDbm !== null && levelDbm !== result.tisDbm
      ? [{ axis, value: levelDbm, label: `Judged ${formatDbm(levelDbm)}` }, limit]
      : [limit];
  });
  const drawn = plot.series.flatMap(({ points }) => points.map((point) => point[axis])).sort((a, b) => a - b);
  const { min = drawn[0] ?? Infinity, max = drawn.at(-1) ?? -Infinity } = plot[axis];
  const span = {
    min: Math.floor(Math.min(min, ...rules.map(({ value }) => value - 1))),
    max: Math.ceil(Math.max(max, ...rules.map(({ value }) => value + 1))),
  };
  return { ...plot, [axis]: { ...plot[axis], ...span }, rules: [...plot.rules, ...rules] };
}
