import { InputError } from '../../base/errors';
import { formatCount } from '../../base/format';
import type { Bench } from '../../bench/bench';
import type { Entry } from '../../compare/entries';
import type { Comparison } from '../../compare/pairs';
import { ASSUMED_POSITIONS } from '../../methods/common/fixed-terms';
import { isThroughput } from '../../methods/throughput/analysis';
import { isPower } from '../../methods/trp/guards';
import { driftPlot } from '../plots/compare-plots';
import { devicesTable, driftTable } from '../tables';
import { closingSections, comparisonBlocks, curveBlock, trimmed, type Named } from './common-sections';
import { findingOf } from './findings';
import { NO_CLAIM } from './method-section';
import { comparedReadSection, readSection } from './read-section';
import { paragraphs, section, tables, type Block, type Report, type ReportedFile } from './report';

const NOT_PAIRED =
  "Every ± is the half-width of a 95 % interval. The budget and the warnings of a result that is in no pair are not given here, but in that result's own report.";

const withFindings = ({ analysis }: Entry) => ({ ...analysis, warnings: analysis.warnings.map(findingOf) });

export function comparisonReport(comparison: Comparison, benches = new Map<string, Bench>()): Report {
  const { by, pairs, unpaired, devices, drift, problem, simulated } = comparison;
  const hasSeveral = new Set(devices.map(({ device }) => device)).size > 1;
  if (problem && drift.length === 0 && !hasSeveral) throw new InputError(problem);
  const sides = new Map<Entry, Named>();
  for (const { a, b, aName, bName, setUp } of pairs) {
    sides.set(a, { name: `${aName}: ${setUp}`, analysis: withFindings(a) });
    sides.set(b, { name: `${bName}: ${setUp}`, analysis: withFindings(b) });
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
    ...tables(trimmed({ ...driftTable(each), title: '' })),
  ]);
  const title = problem && hasSeveral ? 'Comparison of devices' : `Comparison by ${by}`;
  const head = ['Source', 'Device', 'Firmware', 'Date', 'Data'];
  return {
    title,
    reference: title,
    time: pairs[0]?.b.time || null,
    simulated,
    blocks: [
      ...(hasSeveral ? tables(devicesTable(comparison)) : []),
      ...tables(trimmed({ title: 'Sources', head, rows, wordColumns: 5 })),
      ...(problem ? [] : comparisonBlocks(comparison)),
      ...section('TIS over time', driftBlocks),
      ...paragraphs([problem || unpaired.length > 0 ? NOT_PAIRED : null], 'muted'),
      ...comparedReadSection([...sides.keys()], benches),
      ...(problem ? paragraphs([NO_CLAIM], 'muted') : closingSections(results)),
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
    ...readSection(file.name, file.analysis),
    ...closingSections([file]),
  ],
});
