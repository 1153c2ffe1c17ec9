import { mainLevelDbm, type Analysis, type ThroughputAnalysis } from '../methods/common/analysis';
import type { Result } from '../campaign/campaign';
import { formatDate, formatDb, formatDbm, formatNumber, formatPercent, NO_VALUE } from '../base/format';
import type { DiversityGain } from '../model/diversity';
import { ENDING_WORDS } from './budget-figures';
import { linkText } from '../model/link';
import { withSpread, type Figure } from '../base/figure';
import { atBlerFigures, modelNameOf, paperFigures, receiverFigures, verdictFigures } from './receiver-figures';

export { withSpread, type Figure };

const mainLabel = ({ kind }: Analysis): string => (kind === 'conducted' ? 'Sensitivity' : 'TIS');

export const mainText = (analysis: Analysis): string =>
  withSpread(formatDbm(mainLevelDbm(analysis)), analysis.uncertaintyDb);

export const headlineOf = (analysis: Analysis): string => `${mainLabel(analysis)} ${mainText(analysis)}`;

export function gainFigures(gain: DiversityGain | null, pod: number, uncertaintyDb: number | null): Figure[] {
  const total: Figure = [
    `Diversity gain at ${formatPercent(pod, 0)}`,
    withSpread(formatNumber(gain?.totalDb, 2, 'dBR'), uncertaintyDb),
  ];
  return gain
    ? [
        total,
        ['Array gain', formatDb(gain.arrayDb)],
        ['MIMO gain', formatDb(gain.mimoDb)],
        ['Frequency gain', formatDb(gain.frequencyDb)],
      ]
    : [total];
}

export const measuredGainFigures = (analysis: ThroughputAnalysis): Figure[] =>
  gainFigures(analysis.diversityGain, analysis.gainPod, analysis.diversityGainUncertaintyDb);

/** What the measurement itself gives, apart from its main figure and the gain. */
export function ownFigures(analysis: Analysis): Figure[] {
  const levels = Object.entries(analysis.levelsDbm).map(([percent, levelDbm]): Figure => [
    `${percent} % level`,
    withSpread(formatDbm(levelDbm), analysis.levelUncertaintiesDb[percent]),
  ]);
  if (analysis.kind === 'throughput') return analysis.isDwell ? levels.filter(([, text]) => text !== NO_VALUE) : levels;
  if (analysis.kind === 'conducted') return [...levels, ['Transition, 1 to 99 %', formatDb(analysis.transitionDb)]];
  return [
    ['Positions', String(analysis.positions)],
    ['Too deeply faded', String(analysis.tooDeep)],
    ['Threshold at BLER', formatPercent(analysis.bler)],
  ];
}

/** What it gives together with other measurements. */
export function relatedFigures(analysis: Analysis): Figure[] {
  if (analysis.kind === 'conducted') return [];
  const { bothMethods: both } = analysis;
  const figures = [...atBlerFigures(analysis), ...receiverFigures(analysis)];
  if (both) {
    figures.push(
      analysis.kind === 'stepped'
        ? ['Throughput TIS', formatDbm(both.throughputTisDbm)]
        : ['Stepped TIS', formatDbm(both.steppedTisDbm)],
      ['Discrepancy', withSpread(formatDb(both.discrepancyDb), both.uncertaintyDb)],
    );
  }
  if (analysis.kind === 'throughput' && analysis.gainOverMeasured) {
    figures.push([
      'Gain over measured 1×1',
      withSpread(formatDb(analysis.gainOverMeasured.valueDb), analysis.gainOverMeasured.uncertaintyDb),
    ]);
  }
  return figures;
}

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

export function figuresOf(analysis: Analysis): Figure[] {
  const main: Figure = [mainLabel(analysis), mainText(analysis)];
  if (analysis.kind === 'conducted') return [main, ...ownFigures(analysis)];
  const lead: Figure[] = [main, ...verdictFigures(analysis), ['Receiver model', modelNameOf(analysis)]];
  if (analysis.kind === 'stepped') return [...lead, ...ownFigures(analysis), ...relatedFigures(analysis)];
  return [
    ...lead,
    ['Set-up', linkText(analysis)],
    ['PoD(1)', formatPercent(analysis.podAtTis)],
    ...paperFigures(analysis),
    ...ownFigures(analysis),
    ...measuredGainFigures(analysis),
    ...relatedFigures(analysis),
    ...modelFigures(analysis),
  ];
}

/** What produced a result. */
export function provenanceFigures(result: Result): Figure[] {
  const { conditions, identities } = result;
  const chamber: Figure[] = [
    ['Loading', result.loading],
    [
      'Calibration',
      [conditions.calibrationSource, conditions.calibrationDate?.slice(0, 10)].filter(Boolean).join(', '),
    ],
    ['Coherence bandwidth', formatNumber(conditions.coherenceBandwidthMhz, 2, 'MHz')],
    ['Delay spread', formatNumber(conditions.delaySpreadNs, 0, 'ns')],
    ['N_fd', String(conditions.nfd)],
    ['Receiver model', modelNameOf(result)],
  ];
  return [
    ['Started', formatDate(result.startedAt)],
    ['Channel', `EARFCN ${result.earfcn}, ${result.frequencyMhz} MHz`],
    ['MCS', String(result.mcs)],
    ['Subframes', result.subframes.toLocaleString('en-US')],
    ['Ended', result.ending ? ENDING_WORDS[result.ending] : NO_VALUE],
    ['Path loss', formatDb(conditions.pathLossDb)],
    ...(result.kind === 'conducted' ? [] : chamber),
    ...Object.entries(identities),
    ['Software', `Stirbench ${result.softwareVersion}`],
  ];
}
