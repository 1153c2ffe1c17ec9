import { withSpread, type Figure } from '../../base/figure';
import { formatDb, formatDbm, formatNumber, formatPercent } from '../../base/format';
import type { ThroughputAnalysis } from './analysis';

/** How well the model describes the curve. */
export function modelFigures({ modelDifference, fit, levelsDbm }: ThroughputAnalysis): Figure[] {
  const figures: Figure[] = [];
  if (fit) {
    const order = (value: number) => formatNumber(value, value < 10 ? 1 : 0);
    const chiSquare = fit.reducedChiSquare === null ? '' : `, χ²/ν ${formatNumber(fit.reducedChiSquare, 1)}`;
    figures.push(
      ['Fitted TIS', withSpread(formatDbm(fit.tisDbm), fit.uncertaintyDb)],
      ['Effective order', `${order(fit.effectiveOrder)} (${fit.orderRange.map(order).join(' to ')})`],
      ['Fit residual', `${formatPercent(fit.rmsResidual)}${chiSquare}`],
    );
    for (const percent of [70, 90, 95].filter((each) => levelsDbm[each] === null))
      figures.push([`Fitted ${percent} % level`, formatDbm(fit.levelsDbm[percent])]);
  }
  if (modelDifference) {
    const { meanDb, spreadDb } = modelDifference;
    figures.push(['Measured less model', `mean ${formatDb(meanDb)}, spread ${formatDb(spreadDb)}`]);
  }
  return figures;
}

export const paperFigures = ({ paperReading, nfd }: ThroughputAnalysis): Figure[] =>
  paperReading
    ? [[`Paper's TIS, N_fd ${nfd}`, `${formatDbm(paperReading.tisDbm)} at ${formatPercent(paperReading.podAtTis)}`]]
    : [];
