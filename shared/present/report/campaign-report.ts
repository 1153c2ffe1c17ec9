import { withSpread, type Figure, type TextTable } from '../../base/figure';
import { formatCount, formatDate, formatDb, formatNumber, NO_VALUE } from '../../base/format';
import { chamberFigures } from '../../bench/calibration/figures';
import type { Campaign, Result } from '../../campaign/campaign';
import { numberedLabel } from '../../campaign/steps';
import { campaignEntries } from '../../compare/entries';
import { compare } from '../../compare/pairs';
import { missingResultNotes, reportedFigures } from '../campaign-notes';
import { changesTable, issuersText, previousTable, reanalysisText } from '../reanalysis';
import { crossTables, limitTables, namedResults, resultsTable } from '../result-tables';
import { campaignVerdictText, verdictBlersOf, verdictText } from '../verdict-words';
import { closingSections, comparisonBlocks, curveBlock } from './common-sections';
import { titleOf } from './method-section';
import { paragraphs, section, tables, type Block, type Report } from './report';

const VERDICT_TONES = { pass: 'good', marginal: 'warn', incomplete: 'warn', fail: 'bad' } as const;
const MAX_LOG_LINES = 30;

const isComplete = ({ status }: Result) => status === 'complete';
const distinct = <Row>(rows: Row[]) => [...new Map(rows.map((row) => [JSON.stringify(row), row])).values()];

function firstPage(campaign: Campaign): Block[] {
  const { plan, status, verdict, steps, results, error, reanalyses } = campaign;
  const facts: Figure[] = [
    ['Device', plan.device.name],
    ['Serial number', plan.device.serial],
    ['Firmware', plan.device.firmware],
    ...reportedFigures(campaign),
    ['Operator', plan.operator || NO_VALUE],
    ['Date', formatDate(campaign.createdAt)],
    ['Bench', campaign.bench.name],
    ['Figures issued by', issuersText(results)],
  ];
  const blocks: Block[] = [
    { type: 'figures', figures: facts.filter(([, text]) => text) },
    verdict
      ? {
          type: 'banner',
          text: `Verdict: ${campaignVerdictText(campaign, (word) => word.toUpperCase())}`,
          tone: VERDICT_TONES[verdict],
        }
      : { type: 'banner', text: 'Verdict: none, as no limit was set', tone: 'muted' },
  ];
  const done = `${results.filter(isComplete).length} of ${formatCount(steps.length, 'step')} gave a result.`;
  if (status !== 'complete')
    blocks.push({ type: 'banner', text: `Campaign ${status}. ${done} ${error?.message ?? ''}`, tone: 'bad' });
  if (reanalyses[0]) {
    const first = reanalyses[0].previousVerdict;
    const text = `Analysed again.${first ? ` The verdict first issued was ${verdictText(first.toUpperCase(), verdictBlersOf(reanalyses[0].previousResults))}.` : ''} See "Earlier issues".`;
    blocks.push({ type: 'banner', text, tone: 'muted' });
  }
  return [
    ...blocks,
    ...tables(resultsTable(campaign), ...limitTables(results)),
    ...paragraphs(missingResultNotes(results), 'warn'),
    ...paragraphs([plan.device.notes && `Notes: ${plan.device.notes}`]),
  ];
}

const earlierIssueBlocks = ({ steps, reanalyses }: Campaign): Block[] =>
  reanalyses.flatMap((each) => [
    ...paragraphs([reanalysisText(each)]),
    ...tables(changesTable(each, { steps }), previousTable(each, { steps })),
  ]);

function measurementBlocks(result: Result): Block[] {
  const name = numberedLabel(result);
  if (result.skipReason) return [];
  if (!isComplete(result))
    return paragraphs([`${name}: no result. ${result.problem ?? 'It was not finished.'}`], 'bad');
  return [
    curveBlock({ name, analysis: result }, [
      [
        'Channel',
        result.conditions.uplink ? `EARFCN ${result.earfcn}` : `${result.frequencyMhz} MHz, MCS ${result.mcs}`,
      ],
      ['Subframes', result.subframes.toLocaleString('en-US')],
    ]),
  ];
}

const calibrationTable = (results: Result[]): TextTable => ({
  title: 'Calibration as applied',
  head: ['Loading', 'Source', 'Date', 'Frequency', 'Path loss', 'Coherence bandwidth', 'Delay spread'],
  rows: distinct(
    results.map(({ loading, frequencyMhz, conditions }) => [
      ...[loading, conditions.calibrationSource, conditions.calibrationDate?.slice(0, 10) ?? NO_VALUE],
      conditions.uplink ? `${conditions.uplink.frequencyMhz} MHz, uplink` : `${frequencyMhz} MHz`,
      withSpread(formatDb((conditions.uplink ?? conditions).pathLossDb), conditions.calibrationUncertaintyDb),
      formatNumber(conditions.coherenceBandwidthMhz, 2, 'MHz'),
      formatNumber(conditions.delaySpreadNs, 0, 'ns'),
    ]),
  ),
  wordColumns: 3,
});

function benchBlocks({ results, bench }: Campaign): Block[] {
  const instruments = results.flatMap(({ identities, softwareVersion }) => [
    ...Object.entries(identities),
    ['Software', `Stirbench ${softwareVersion}`],
  ]);
  return tables(
    { title: '', head: ['Instrument', 'Identity'], rows: distinct(instruments), wordColumns: 2 },
    calibrationTable(results),
    ...bench.calibrations.map(({ loading, date, chamber }) => ({
      title: `The chamber with the "${loading}" loading, ${date.slice(0, 10)}`,
      head: ['Figure', 'Value'],
      rows: chamberFigures(chamber, []),
      wordColumns: 1,
    })),
  );
}

function eventLines({ log, earlierResults }: Campaign): string[] {
  const faults = log.filter(({ severity }) => severity !== 'info');
  return [
    ...distinct(earlierResults.map(({ stepIndex }) => `Step ${stepIndex + 1} was measured more than once.`)),
    ...faults.slice(0, MAX_LOG_LINES).map(({ at, message }) => `${formatDate(at)}: ${message}`),
    ...(faults.length > MAX_LOG_LINES ? [`The event log has ${faults.length - MAX_LOG_LINES} more.`] : []),
  ];
}

export function campaignReport(campaign: Campaign): Report {
  const { id, createdAt, simulated, results } = campaign;
  const finished = namedResults(results);
  const bands = compare(campaignEntries(campaign), 'band');
  const hasPairs = bands.pairs.length > 0;
  return {
    title: titleOf(campaign.steps),
    reference: `Campaign ${id}`,
    time: createdAt,
    simulated,
    blocks: [
      ...firstPage(campaign),
      ...section('Earlier issues', earlierIssueBlocks(campaign)),
      ...section('Band comparison', hasPairs ? comparisonBlocks(bands) : [], true),
      ...section('Measurements', [...results.flatMap(measurementBlocks), ...tables(...crossTables(results))], hasPairs),
      ...closingSections(finished, benchBlocks(campaign), eventLines(campaign)),
    ],
  };
}
