import { InputError } from '../../base/errors';
import { formatCount } from '../../base/format';
import type { Entry } from '../../compare/entries';
import type { Comparison } from '../../compare/pairs';
import { ASSUMED_POSITIONS } from '../../methods/common/fixed-terms';
import { isThroughput } from '../../methods/throughput/analysis';
import { isPower } from '../../methods/trp/guards';
import { driftPlot } from '../plots/compare-plots';
import { driftTable } from '../tables';
import { closingSections, comparisonBlocks, curveBlock, type Named } from './common-sections';
import { paragraphs, section, tables, type Block, type Report, type ReportedFile } from './report';

export function comparisonReport(comparison: Comparison): Report {
  const { by, pairs, drift, problem, simulated } = comparison;
  if (problem && drift.length === 0) throw new InputError(problem);
  const sides = new Map<Entry, Named>();
  for (const { a, b, aName, bName, setUp } of pairs) {
    sides.set(a, { name: `${aName}: ${setUp}`, analysis: a.analysis });
    sides.set(b, { name: `${bName}: ${setUp}`, analysis: b.analysis });
  }
  const results = [...sides.values()];
  const sources = new Map([...sides.keys()].map(({ traits }) => [traits.campaign, traits]));
  const rows = [...sources.values()].map(({ campaign, device, firmware, date, data }) => [
    campaign,
    device,
    firmware,
    date,
    data,
  ]);
  const driftBlocks = drift.flatMap((each): Block[] => [
    { type: 'plots', title: each.name, plots: [{ ...driftPlot(each), title: '' }] },
    ...tables({ ...driftTable(each), title: '' }),
  ]);
  return {
    title: `Comparison by ${by}`,
    reference: `Comparison by ${by}`,
    time: pairs[0]?.b.time || null,
    simulated,
    blocks: [
      ...tables({ title: 'Sources', head: ['Source', 'Device', 'Firmware', 'Date', 'Data'], rows, wordColumns: 5 }),
      ...(problem ? [] : comparisonBlocks(comparison)),
      ...section('TIS over time', driftBlocks),
      ...closingSections(results),
    ],
  };
}

/** A curve does not show how many states of the field lie behind it, and its ± rests on that. */
function positionsNote({ analysis, independentPositions }: ReportedFile): string | null {
  if (!isThroughput(analysis)) return null;
  const positions = formatCount(independentPositions ?? ASSUMED_POSITIONS, 'independent stirrer position');
  return independentPositions === undefined
    ? `Where neither the user nor the file's own batches tell otherwise, the ± assumes ${positions} behind the curve. With fewer, it is too narrow.`
    : `The ± assumes ${positions} behind the curve, as stated by the user.`;
}

export const fileReport = (file: ReportedFile): Report => ({
  title: 'Analysis of an imported file',
  reference: file.name,
  time: null,
  simulated: file.analysis.simulated,
  blocks: [
    {
      type: 'banner',
      text: `Stirbench did not measure ${isPower(file.analysis) ? 'this power' : 'this curve'}, and knows nothing of its bench.`,
      tone: 'muted',
    },
    curveBlock(file),
    ...paragraphs([positionsNote(file)]),
    ...closingSections([file]),
  ],
});
