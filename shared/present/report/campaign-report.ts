import { withSpread } from '../../base/figure';
import { formatCount, formatNumber } from '../../base/format';
import type { Campaign, Result } from '../../campaign/campaign';
import { numberedLabel } from '../../campaign/steps';
import { campaignEntries } from '../../compare/entries';
import { compare } from '../../compare/pairs';
import { reportedFigures } from '../campaign-notes';
import { changesTable, previousTable, reanalysisText } from '../reanalysis';
import { attemptsOf, stepKey, type StepAttempt } from '../result-figures';
import {
  bothMethodsTable,
  limitTables,
  modelTables,
  namedResults,
  receiverTable,
  resultsTable,
} from '../result-tables';
import { transmitterTable } from '../transmitter-figures';
import { campaignVerdictText, verdictBlersOf, verdictText } from '../verdict-words';
import { diversitySection, pairsTable, trimmed, uncertaintySection } from './common-sections';
import {
  benchSection,
  chamberTables,
  isComplete,
  levelsBlocks,
  logSection,
  resultCurve,
  retestSection,
  retestsOf,
  type StirrerKinds,
} from './customer-sections';
import { causeOf, Notes } from './findings';
import { decisionRule, distinct, factsBlock, NO_VERDICT, reportNumber, SIGNERS, VERDICT_TONES } from './front-page';
import { methodSection, titleOf } from './method-section';
import { paragraphs, section, tables, type Block, type CampaignSubject, type Report } from './report';
import { reportChoicesSchema } from './report-choices';

function banners(campaign: Campaign, retests: StepAttempt[]): Block[] {
  const { status, verdict, steps, results, error, reanalyses } = campaign;
  const text = `Verdict: ${campaignVerdictText(campaign, (word) => word.toUpperCase())}`;
  const blocks: Block[] = [verdict ? { type: 'banner', text, tone: VERDICT_TONES[verdict] } : NO_VERDICT];
  if (status !== 'complete') {
    const done = `${results.filter(isComplete).length} of ${formatCount(steps.length, 'step')} gave a result.`;
    blocks.push({
      type: 'banner',
      text: `Campaign ${status}. ${done} ${causeOf(error?.message ?? '')}`,
      tone: 'bad',
    });
  }
  if (retests.length > 0) {
    const count = formatCount(distinct(retests.map(({ result }) => stepKey(result))).length, 'step');
    const others = distinct(retests.flatMap(({ stands, result }) => (stands ? [] : (result.verdict ?? []))));
    const gave = others.length > 0 ? ` Other attempts gave: ${others.join(', ')}.` : '';
    const isOvertaken = retests.some((each) => each.campaign.createdAt > campaign.createdAt && isComplete(each.result));
    const later = isOvertaken ? ' This report is not of the latest attempt.' : '';
    blocks.push({ type: 'banner', text: `${count} had a retest.${later}${gave} See "Retests".`, tone: 'warn' });
  }
  if (reanalyses[0]) {
    const { previousVerdict, previousResults } = reanalyses[0];
    const first = previousVerdict
      ? ` The verdict first issued was ${verdictText(previousVerdict.toUpperCase(), verdictBlersOf(previousResults))}.`
      : '';
    blocks.push({ type: 'banner', text: `Analysed again.${first} See "Earlier issues".`, tone: 'muted' });
  }
  return blocks;
}

/** These have their ± in the tables of the receiver and the transmitter. */
const ELSEWHERE = ['Diversity gain', 'Efficiency', 'Transmit efficiency'];

const gainText = ({ diversityGain, diversityGainUncertaintyDb }: Result) =>
  diversityGain ? withSpread(formatNumber(diversityGain.totalDb, 2, 'dBR'), diversityGainUncertaintyDb) : '';

const earlierIssueBlocks = ({ steps, reanalyses }: Campaign, notes: Notes): Block[] =>
  reanalyses.flatMap((each) => [
    ...paragraphs([reanalysisText(each)]),
    ...tables(
      changesTable(each, { steps }),
      previousTable(each, { steps }, (result) => notes.on(result)),
    ),
  ]);

export function campaignReport(subject: CampaignSubject, kinds: StirrerKinds): Report {
  const { campaign, otherCampaigns = [], choices = reportChoicesSchema.parse({}) } = subject;
  const { id, createdAt, simulated, plan, steps, results } = campaign;
  const number = reportNumber(createdAt, [campaign, ...otherCampaigns], choices);
  const retests = retestsOf(attemptsOf([campaign, ...otherCampaigns], id));
  const retested = new Set(retests.map(({ result }) => stepKey(result)));
  const notes = new Notes();
  const finished = namedResults(results);
  const hasOneLoading = distinct(steps.map(({ loading }) => loading)).length === 1;
  const table = resultsTable(campaign, (result) => notes.on(result, retested.has(stepKey(result))));
  const curves = () => [
    ...results.flatMap((result) => resultCurve(numberedLabel(result), result)),
    ...tables(...modelTables(results)),
    ...chamberTables([campaign]),
  ];
  return {
    title: titleOf(steps),
    reference: `Report ${number} · Campaign ${id}`,
    time: createdAt,
    simulated,
    signers: SIGNERS,
    blocks: [
      factsBlock(
        number,
        choices,
        [campaign],
        [['Serial number', plan.device.serial], ...reportedFigures(campaign), ['Lot', plan.lot ?? '']],
      ),
      ...banners(campaign, retests),
      ...decisionRule(results, retests.length > 0),
      ...tables(trimmed(table, [...ELSEWHERE, ...(hasOneLoading ? ['Loading'] : [])]), ...limitTables(results)),
      ...paragraphs([plan.device.notes && `About the device: ${plan.device.notes}`]),
      ...levelsBlocks(results),
      ...tables(
        pairsTable(compare(campaignEntries(campaign), 'band')),
        receiverTable(results, [['Diversity gain', gainText]]),
        transmitterTable(results),
        bothMethodsTable(results),
      ),
      ...retestSection([{ serial: '', attempts: retests }], notes),
      ...section('Earlier issues', earlierIssueBlocks(campaign, notes)),
      ...notes.section(),
      ...uncertaintySection(finished),
      ...benchSection([campaign], kinds),
      ...methodSection(finished.map(({ analysis }) => analysis)),
      ...(choices.curves ? [...section('Curves', curves()), ...diversitySection(finished)] : []),
      ...(choices.log ? logSection([campaign]) : []),
    ],
  };
}
