import { withSpread, type Figure } from '../base/figure';
import { formatDate, formatDb, formatDbm, formatNumber, formatPercent, NO_VALUE } from '../base/format';
import type { Result } from '../campaign/campaign';
import { modelNameOf } from '../campaign/result-model';
import { isByCable, kindOf, mainLevelDbm, ownBlerOf } from '../methods';
import type { Analysis } from '../methods/common/analysis';
import { isPower } from '../methods/trp/guards';
import { uplinkFigures } from '../methods/trp/power';
import type { DiversityGain } from '../model/diversity';
import { ENDING_WORDS } from './budget-figures';
import { atBlerFigures, receiverFigures, verdictFigures } from './receiver-figures';
import { transmitterFigures } from './transmitter-figures';

export const mainText = (analysis: Analysis): string =>
  withSpread(formatDbm(mainLevelDbm(analysis)), analysis.uncertaintyDb);

export const headlineOf = (analysis: Analysis): string => `${kindOf(analysis).mainLabel} ${mainText(analysis)}`;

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

/** None for a measurement that follows no curve. */
export const measuredGainFigures = ({ diversityGain, gainPod, diversityGainUncertaintyDb }: Analysis): Figure[] =>
  gainPod ? gainFigures(diversityGain ?? null, gainPod, diversityGainUncertaintyDb ?? null) : [];

/** What it gives together with other measurements. */
export function relatedFigures(analysis: Analysis): Figure[] {
  const { bothMethods: both } = analysis;
  const figures = [...atBlerFigures(analysis), ...receiverFigures(analysis), ...transmitterFigures(analysis)];
  if (both) {
    figures.push(
      ownBlerOf(analysis)
        ? ['Throughput TIS', formatDbm(both.throughputTisDbm)]
        : ['Stepped TIS', formatDbm(both.steppedTisDbm)],
      ['Discrepancy', withSpread(formatDb(both.discrepancyDb), both.uncertaintyDb)],
    );
  }
  if (analysis.gainOverMeasured) {
    figures.push([
      'Gain over measured 1×1',
      withSpread(formatDb(analysis.gainOverMeasured.valueDb), analysis.gainOverMeasured.uncertaintyDb),
    ]);
  }
  return figures;
}

export function figuresOf(analysis: Analysis): Figure[] {
  const kind = kindOf(analysis);
  return [
    [kind.mainLabel, mainText(analysis)],
    ...verdictFigures(analysis),
    ...(kind.hasModel ? [['Receiver model', modelNameOf(analysis)] satisfies Figure] : []),
    ...(kind.setUpFigures?.(analysis) ?? []),
    ...kind.ownFigures(analysis),
    ...measuredGainFigures(analysis),
    ...relatedFigures(analysis),
    ...(kind.fitFigures?.(analysis) ?? []),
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
  ];
  const model: Figure[] = [
    ['N_fd', String(conditions.nfd)],
    ['Receiver model', modelNameOf(result)],
  ];
  return [
    ['Started', formatDate(result.startedAt)],
    ['Channel', `EARFCN ${result.earfcn}, ${result.frequencyMhz} MHz`],
    ...(isPower(result) ? uplinkFigures(result) : [['MCS', String(result.mcs)] satisfies Figure]),
    ['Subframes', result.subframes.toLocaleString('en-US')],
    ['Ended', result.ending ? ENDING_WORDS[result.ending] : NO_VALUE],
    [conditions.uplink ? 'Downlink path loss' : 'Path loss', formatDb(conditions.pathLossDb)],
    ...(isByCable(result) ? [] : chamber),
    ...(kindOf(result).hasModel ? model : []),
    ...Object.entries(identities),
    ['Software', `Stirbench ${result.softwareVersion}`],
  ];
}
