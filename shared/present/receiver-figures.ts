import type { Analysis, Radiated, ThroughputAnalysis } from '../methods/common/analysis';
import type { Result } from '../campaign/campaign';
import { withSpread, type Figure } from '../base/figure';
import { formatBler, formatDb, formatDbm, formatNumber, formatPercent, formatSignedDb } from '../base/format';
import { frequencyModelOf, MODEL_NAMES, type FrequencyModel } from '../model/link';
import type { ModelSummary } from '../model/summary';
import { judgedFigure } from '../campaign/verdict';
import { AWAITS_EDGE, awaitsEdge, formatLimit } from './verdict-words';

/** Figures issued before they named their model were read with an ideal receiver. */
export const modelOf = (analysis: Radiated): FrequencyModel =>
  analysis.frequencyModel ?? (analysis.kind === 'throughput' ? frequencyModelOf(analysis) : 'rounded');

/** Empty by cable, where no model is needed. */
export const modelNameOf = (analysis: Analysis): string =>
  analysis.kind === 'conducted' ? '' : MODEL_NAMES[modelOf(analysis)];

export const modelsOf = (analyses: readonly Analysis[]): FrequencyModel[] => [
  ...new Set(analyses.flatMap((analysis) => (analysis.kind === 'conducted' ? [] : modelOf(analysis)))),
];

/** The error rate of `tisAtBlerDbm`, known or awaited. Older figures hold it as `bler`. */
export function tisBlerOf(analysis: Analysis): number | null {
  if (analysis.kind === 'conducted') return null;
  if (awaitsEdge(analysis)) return analysis.verdictBler!;
  return analysis.tisAtBlerDbm === undefined ? null : (analysis.tisBler ?? analysis.bler ?? null);
}

export function tisAtBlerText(analysis: Radiated): string {
  if (awaitsEdge(analysis)) return AWAITS_EDGE;
  const { tisAtBlerDbm, tisAtBlerUncertaintyDb } = analysis;
  return tisAtBlerDbm === undefined ? '' : withSpread(formatDbm(tisAtBlerDbm), tisAtBlerUncertaintyDb);
}

export const EDGE_SOURCES = { conducted: 'by cable', air: 'over the air', stated: 'as stated' };

export const edgeText = ({ edge }: Radiated): string =>
  edge ? withSpread(formatSignedDb(edge.shiftDb), edge.uncertaintyDb) : '';

export function atBlerFigures(analysis: Radiated): Figure[] {
  const [bler, { edge }] = [tisBlerOf(analysis), analysis];
  if (bler === null) return [];
  const own: Figure = [`TIS at ${formatBler(bler)}`, tisAtBlerText(analysis)];
  return edge ? [own, [`Edge, ${EDGE_SOURCES[edge.source]}`, edgeText(analysis)]] : [own];
}

const estimateText = (valueDb: number | null | undefined, halfWidthDb: number | null | undefined, unit = 'dB') =>
  typeof valueDb === 'number' ? withSpread(formatNumber(valueDb, 2, unit), halfWidthDb) : '';

export const lossText = (analysis: Radiated): string =>
  estimateText(analysis.selectivityLossDb, analysis.selectivityLossUncertaintyDb);

export const efficiencyText = (analysis: Radiated): string =>
  estimateText(analysis.efficiencyDb, analysis.efficiencyUncertaintyDb);

export const netGainText = (analysis: Radiated): string =>
  analysis.kind === 'throughput'
    ? estimateText(analysis.netDiversityGainDb, analysis.netDiversityGainUncertaintyDb, 'dBR')
    : '';

const known = (figures: Figure[]) => figures.filter(([, text]) => text);

/** What is set against the conducted level, and so depends on the model. */
export const receiverFigures = (analysis: Radiated): Figure[] =>
  known([
    ['Selectivity loss', lossText(analysis)],
    [`Antenna efficiency${modelOf(analysis) === 'real' ? ', corrected' : ''}`, efficiencyText(analysis)],
    ['Net diversity gain', netGainText(analysis)],
  ]);

export const paperFigures = ({ paperReading, nfd }: ThroughputAnalysis): Figure[] =>
  paperReading
    ? [[`Paper's TIS, N_fd ${nfd}`, `${formatDbm(paperReading.tisDbm)} at ${formatPercent(paperReading.podAtTis)}`]]
    : [];

/** The figure that was judged, beside its limit. Nothing for a file, or a step with no limit. */
export function verdictFigures(analysis: Analysis | Result): Figure[] {
  if (!('limitDbm' in analysis) || analysis.limitDbm === null) return [];
  const { bler, levelDbm, uncertaintyDb } = judgedFigure(analysis);
  return known([
    ['Judged TIS', awaitsEdge(analysis) ? AWAITS_EDGE : withSpread(formatDbm(levelDbm), uncertaintyDb)],
    [`Limit at ${formatBler(bler)}`, formatLimit(analysis.limitDbm)],
    [`Verdict at ${formatBler(bler)}`, analysis.verdict ?? ''],
  ]);
}

/** Of a model alone. A modelled gain is exact but for the loss. */
export function modelledLossFigures({ receiver, netDiversityGainDb }: ModelSummary): Figure[] {
  if (!receiver) return [];
  const halfWidthDb = receiver.selectivityLossUncertaintyDb;
  return [
    ['Selectivity loss', withSpread(formatDb(receiver.selectivityLossDb), halfWidthDb)],
    ['Net diversity gain', estimateText(netDiversityGainDb, halfWidthDb, 'dBR')],
  ];
}
