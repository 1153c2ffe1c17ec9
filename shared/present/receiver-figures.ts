import { withSpread, type Figure } from '../base/figure';
import { formatBler, formatDb, formatDbm, formatNumber, formatSignedDb } from '../base/format';
import type { Result } from '../campaign/campaign';
import { awaitsEdge, modelOf, tisBlerOf } from '../campaign/result-model';
import { checksOf } from '../campaign/verdict';
import type { Analysis } from '../methods/common/analysis';
import { isPower } from '../methods/trp/guards';
import type { ModelSummary } from '../model/summary';
import { AWAITS_EDGE, boundText, checkBasis } from './verdict-words';

export function tisAtBlerText(analysis: Analysis): string {
  if (awaitsEdge(analysis)) return AWAITS_EDGE;
  const { tisAtBlerDbm, tisAtBlerUncertaintyDb } = analysis;
  return tisAtBlerDbm === undefined ? '' : withSpread(formatDbm(tisAtBlerDbm), tisAtBlerUncertaintyDb);
}

export const EDGE_SOURCES = { conducted: 'by cable', air: 'over the air', stated: 'as stated' };

export const edgeText = ({ edge }: Analysis): string =>
  edge ? withSpread(formatSignedDb(edge.shiftDb), edge.uncertaintyDb) : '';

export function atBlerFigures(analysis: Analysis): Figure[] {
  const [bler, { edge }] = [tisBlerOf(analysis), analysis];
  if (bler === null) return [];
  const own: Figure = [`TIS at ${formatBler(bler)}`, tisAtBlerText(analysis)];
  return edge ? [own, [`Edge, ${EDGE_SOURCES[edge.source]}`, edgeText(analysis)]] : [own];
}

const estimateText = (valueDb: number | null | undefined, halfWidthDb: number | null | undefined, unit = 'dB') =>
  typeof valueDb === 'number' ? withSpread(formatNumber(valueDb, 2, unit), halfWidthDb) : '';

export const lossText = (analysis: Analysis): string =>
  estimateText(analysis.selectivityLossDb, analysis.selectivityLossUncertaintyDb);

/** The receive antenna's. */
export const efficiencyText = (analysis: Analysis): string =>
  isPower(analysis) ? '' : estimateText(analysis.efficiencyDb, analysis.efficiencyUncertaintyDb);

export const netGainText = (analysis: Analysis): string =>
  estimateText(analysis.netDiversityGainDb, analysis.netDiversityGainUncertaintyDb, 'dBR');

const known = (figures: Figure[]) => figures.filter(([, text]) => text);

/** What is set against the conducted level, and so depends on the model. */
export const receiverFigures = (analysis: Analysis): Figure[] =>
  known([
    ['Selectivity loss', lossText(analysis)],
    [`Antenna efficiency${modelOf(analysis) === 'real' ? ', corrected' : ''}`, efficiencyText(analysis)],
    ['Net diversity gain', netGainText(analysis)],
  ]);

/** The figure that was judged, beside its limit. Nothing for a file, or a step with no limit. */
export function verdictFigures(analysis: Analysis | Result): Figure[] {
  if (!('limitDbm' in analysis) || analysis.limitDbm === null) return [];
  const mark = analysis.isScreening ? ' (screening)' : '';
  return checksOf(analysis).flatMap((check, _, all) => {
    const { bler, levelDbm, uncertaintyDb, marginDb, verdict } = check;
    const basis = checkBasis(check);
    const judgedText = awaitsEdge(analysis) ? AWAITS_EDGE : withSpread(formatDbm(levelDbm), uncertaintyDb);
    return known([
      ['Judged TIS', bler === null ? '' : judgedText],
      [`Limit ${basis}`, boundText(check)],
      [all.length > 1 ? `Margin ${basis}` : 'Margin', verdict ? formatSignedDb(marginDb) + mark : ''],
      [`Verdict ${basis}`, verdict ?? ''],
    ]);
  });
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
