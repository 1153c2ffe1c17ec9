import { withSpread, type TextTable } from '../base/figure';
import { formatBler, formatCount, formatDate, formatDb, formatDbm, NO_VALUE } from '../base/format';
import { z } from '../base/validate';
import type { Campaign, Issue, Reanalysis, ReanalysisChange, Result } from '../campaign/campaign';
import type { Plan } from '../campaign/plan';
import { numberedLabel } from '../campaign/steps';
import { verdictBlerOf } from '../campaign/verdict';
import { mainLevelDbm, methodOf } from '../methods';
import { isPower } from '../methods/trp/guards';
import { isTwoStreams } from '../methods/two-streams/guards';
import { errorRateSchema } from '../model/cell';
import { FREQUENCY_MODELS, MODEL_NAMES } from '../model/link';
import { resultsTable } from './result-tables';
import { verdictBlersOf, verdictText } from './verdict-words';

/** What a user may choose when analysing again. Left out, each is as in the campaign's plan. */
export const reanalysisChoicesSchema = z.strictObject({
  model: z.enum(FREQUENCY_MODELS, { error: 'the model is real, rounded or unrounded' }).optional(),
  tisBler: errorRateSchema.optional(),
});
export type ReanalysisChoices = z.output<typeof reanalysisChoicesSchema>;

/** The plan by which an analysis read the counts. A stated edge holds only for the error rate that it was stated for. */
export function planAs(plan: Plan, { frequencyModel, tisBler }: Pick<Reanalysis, 'frequencyModel' | 'tisBler'>): Plan {
  const statedEdge = tisBler === plan.tisBler ? plan.statedEdge : undefined;
  return { ...plan, frequencyModel, tisBler: tisBler ?? undefined, statedEdge };
}

function headlineFigures(result: Result): ReanalysisChange['before'] {
  const { uncertaintyDb, verdict } = result;
  const tisAtBlerDbm = result.tisAtBlerDbm ?? null;
  return {
    levelDbm: mainLevelDbm(result),
    uncertaintyDb,
    tisAtBlerDbm,
    bler: tisAtBlerDbm === null ? null : (result.tisBler ?? result.bler ?? null),
    efficiencyDb: result.efficiencyDb ?? null,
    verdict,
    verdictBler: verdict && verdictBlerOf(result),
  };
}

const atRate = (text: string, bler: number | null) => (bler === null ? text : `${text} at ${formatBler(bler)}`);

const textsOf = (figures: ReanalysisChange['before']): string[] => [
  withSpread(formatDbm(figures.levelDbm), figures.uncertaintyDb),
  atRate(formatDbm(figures.tisAtBlerDbm), figures.bler),
  formatDb(figures.efficiencyDb),
  atRate(figures.verdict ?? NO_VALUE, figures.verdictBler),
];

/** Nothing, where the two would be printed alike. */
export function changeBetween(earlier: Result, later: Result): ReanalysisChange[] {
  const [before, after] = [headlineFigures(earlier), headlineFigures(later)];
  return textsOf(before).join() === textsOf(after).join() ? [] : [{ stepIndex: earlier.stepIndex, before, after }];
}

export const issueText = ({ version, at }: Pick<Issue, 'version' | 'at'>): string =>
  `Stirbench ${version}${at ? ` on ${formatDate(at)}` : ''}`;

/** Which versions issued these results, each with the last time that it did. */
export function issuersText(results: readonly Result[]): string {
  const issues = results.flatMap(({ issued }) => issued ?? []).sort((a, b) => (a.at ?? '').localeCompare(b.at ?? ''));
  return [...new Map(issues.map((issue) => [issue.version, issue])).values()].map(issueText).join(' and ');
}

/** When and how a campaign was analysed again, and what became of its verdict. */
export function reanalysisText(reanalysis: Reanalysis): string {
  const { frequencyModel, tisBler, verdict, previousVerdict, previousResults, changes } = reanalysis;
  const rate = tisBler === null ? '' : `, verdicts at ${formatBler(tisBler)}`;
  const unjudged = changes.filter(({ before, after }) => before.verdict && !after.verdict && after.levelDbm !== null);
  return [
    `Analysed again by ${issueText(reanalysis)} (${MODEL_NAMES[frequencyModel]}${rate}).`,
    `The figures before were issued by ${issuersText(previousResults)}.`,
    changes.length === 0 &&
      `No ${previousResults.every((each) => !isPower(each) && !isTwoStreams(each)) ? 'TIS' : 'level'}, ±, efficiency or verdict changed.`,
    verdict !== previousVerdict &&
      `The verdict was ${previousVerdict ? verdictText(previousVerdict, verdictBlersOf(previousResults)) : 'none'}, and became ${verdict ?? 'none'}.`,
    unjudged.length > 0 &&
      `The receiver's edge is not known at that rate, which leaves ${formatCount(unjudged.length, 'step')} without a verdict.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export const previousTable = (
  { number, previousResults }: Reanalysis,
  { steps }: Pick<Campaign, 'steps'>,
  noteOf?: (result: Result) => string,
): TextTable => ({
  ...resultsTable({ steps, results: previousResults }, noteOf),
  title: number === 1 ? 'Results as first issued' : 'Results as issued before that',
});

/** A row for each figure that changed. */
export function changesTable({ changes }: Reanalysis, { steps }: Pick<Campaign, 'steps'>): TextTable {
  const rows = changes.flatMap(({ stepIndex, before, after }) => {
    const step = steps[stepIndex]!;
    const efficiency = methodOf(step).uplink ? 'Transmit antenna efficiency' : 'Antenna efficiency';
    const names = [methodOf(step).kind.mainLabel, 'TIS at BLER', efficiency, 'Verdict'];
    const [was, is] = [textsOf(before), textsOf(after)];
    return names
      .map((name, index) => [name, was[index]!, is[index]!])
      .filter(([, from, to]) => from !== to)
      .map((cells, index) => [index === 0 ? numberedLabel({ ...step, stepIndex }) : '', ...cells]);
  });
  return { title: 'What changed', head: ['Measurement', 'Figure', 'Before', 'After'], rows, wordColumns: 2 };
}
