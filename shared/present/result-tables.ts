import { withSpread, type TextTable } from '../base/figure';
import { formatBler, formatDb, formatDbm, formatNumber, formatSignedDb } from '../base/format';
import type { Campaign, Check, Result } from '../campaign/campaign';
import { modelsOf, tisBlerOf } from '../campaign/result-model';
import { numberedLabel, type Step } from '../campaign/steps';
import { checksOf, decidingCheck } from '../campaign/verdict';
import { rms } from '../math/stats';
import { KINDS, methodNamed, methodOf } from '../methods';
import type { Analysis } from '../methods/common/analysis';
import { differencesByLevel } from '../methods/common/model-check';
import { isPower } from '../methods/trp/guards';
import { antennaLabel, cellLabel } from '../model/cell';
import { MODEL_NAMES } from '../model/link';
import { budgetFigures, budgetScope, ENDING_WORDS } from './budget-figures';
import { mainText } from './figures';
import { EDGE_SOURCES, edgeText, efficiencyText, lossText, netGainText, tisAtBlerText } from './receiver-figures';
import { STATUS_WORDS } from './result-figures';
import { transmitterTable } from './transmitter-figures';
import { basisText, boundText, checkBasis, formatLimit, verdictBlersOf } from './verdict-words';

type Column = [head: string, text: (step: Step, result: Result | undefined) => string];

const WORD_COLUMNS: Column[] = [
  ['Band', ({ band }) => String(band)],
  ['EARFCN', ({ earfcn }) => String(earfcn)],
  ['MHz', ({ bandwidthMhz }) => String(bandwidthMhz)],
  ['Antennas', ({ antennas }) => antennaLabel(antennas)],
  ['Loading', ({ loading }) => loading],
  ['Method', ({ method, repeat }) => methodNamed(method).label + (repeat > 1 ? ` ${repeat}` : '')],
];

/** An abbreviation keeps its capitals. */
const inSentence = (label: string) => label.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());

const ofResult =
  (text: (result: Result) => string): Column[1] =>
  (_, result) =>
    result ? text(result) : '';

const isJudgedAtBler = (results: readonly Result[]) => results.some((result) => result.isJudgedAtBler);

/** Its head names the error rate where all results share one. */
function atBlerColumn(results: readonly Result[]): Column {
  const blers = [...new Set(results.flatMap((result) => tisBlerOf(result) ?? []))];
  if (blers.length === 1) return [`TIS at ${formatBler(blers[0]!)}`, ofResult(tisAtBlerText)];
  const withRate = (result: Analysis, bler = tisBlerOf(result)) =>
    bler === null ? '' : `${tisAtBlerText(result)}, ${formatBler(bler)}`;
  return ['TIS at BLER', ofResult((result) => withRate(result))];
}

/** The limit's head names the error rate where all share one. Otherwise what each is judged on takes a column. */
function verdictColumns(results: readonly Result[]): Column[] {
  const blers = verdictBlersOf(results);
  const deciding = (text: (check: Check) => string) =>
    ofResult((result) => {
      const check = decidingCheck(checksOf(result));
      return check ? text(check) : '';
    });
  // Where all are upper limits on TIS, the page has better use for the room than a sign in each row.
  const limit = deciding(blers.length > 0 ? ({ limitDbm }) => formatLimit(limitDbm) : boundText);
  const margin: Column = ['Margin', deciding(({ verdict, marginDb }) => (verdict ? formatSignedDb(marginDb) : ''))];
  const verdict: Column = ['Verdict', (_, result) => result?.verdict ?? ''];
  return blers.length === 1
    ? [[`Limit ${basisText(blers)}`, limit], margin, verdict]
    : [['Limit', limit], margin, verdict, ['Judged', deciding(checkBasis)]];
}

/** The main figures of these steps, under the names of their kinds. */
function mainColumn(steps: readonly Step[], belongs: (step: Step) => boolean): Column {
  const kinds = new Set(steps.filter(belongs).map((step) => methodOf(step).kind));
  const labels = new Set(KINDS.filter((kind) => kinds.has(kind)).map(({ mainLabel }) => mainLabel));
  return [
    [...labels].map((label, index) => (index > 0 ? inSentence(label) : label)).join(' or '),
    (step, result) => (result && belongs(step) ? mainText(result) : ''),
  ];
}

const sends = (step: Step) => methodOf(step).uplink !== undefined;

/** The figures of a kind that has several to be judged on. Each gets a column. */
const severalOf = (step: Step) => {
  const { criteria } = methodOf(step).kind;
  return criteria.length > 1 ? criteria : [];
};

const criterionColumns = (steps: readonly Step[]): Column[] =>
  [...new Set(steps.flatMap(severalOf))].map((criterion) => [
    criterion.label,
    ofResult((result) => {
      if (!severalOf(result).includes(criterion)) return '';
      const { levelDbm, uncertaintyDb } = criterion.figure(result);
      return withSpread(formatDbm(levelDbm), uncertaintyDb);
    }),
  ]);

const efficiencyColumn = (head: string, isSent: boolean): Column => [
  head,
  ofResult((result) =>
    result.efficiencyDb === undefined || isPower(result) !== isSent ? '' : formatDb(result.efficiencyDb, 1),
  ),
];

const FIGURE_COLUMNS: Column[] = [
  [
    'Diversity gain',
    (_, result) => (result?.diversityGain ? formatNumber(result.diversityGain.totalDb, 1, 'dBR') : ''),
  ],
  efficiencyColumn('Efficiency', false),
  efficiencyColumn('Transmit efficiency', true),
];

const markOf = ({ status, isScreening, warnings }: Result) =>
  STATUS_WORDS[status] || [isScreening && 'screening', warnings.length > 0 && 'warning'].filter(Boolean).join(', ');

/** A row for each step, measured or not. Columns with nothing in them are left out. */
export function resultsTable({ steps, results }: Pick<Campaign, 'steps' | 'results'>, noteOf = markOf): TextTable {
  const byStep = new Map(results.map((result) => [result.stepIndex, result]));
  const figures = [
    mainColumn(steps, (step) => !sends(step) && severalOf(step).length === 0),
    // A TIS at an error rate stands here if it was judged, and else in the receiver's table.
    ...(isJudgedAtBler(results) ? [atBlerColumn(results)] : []),
    ...criterionColumns(steps),
    mainColumn(steps, sends),
  ];
  const models = modelsOf(results).map((model) => MODEL_NAMES[model]);
  const note: Column = ['Note', (_, result) => (result ? noteOf(result) : 'not measured')];
  const columns = [...WORD_COLUMNS, ...figures, ...verdictColumns(results), ...FIGURE_COLUMNS, note]
    .map(([head, text]) => ({ head, cells: steps.map((step, index) => text(step, byStep.get(index))) }))
    .filter(({ cells }) => cells.some(Boolean));
  return {
    title: ['Results', ...models].join(' · '),
    head: ['Step', ...columns.map(({ head }) => head)],
    rows: steps.map((_, index) => [String(index + 1), ...columns.map(({ cells }) => cells[index]!)]),
    wordColumns: 1 + WORD_COLUMNS.length,
  };
}

/** Every limit, where a result has several: the table of results shows only the one that decides. */
export function limitTables(results: readonly Result[]): TextTable[] {
  const rows = results.flatMap((result) => {
    const checks = checksOf(result);
    return (checks.length > 1 ? checks : []).map((check) => [
      numberedLabel(result),
      check.label,
      withSpread(formatDbm(check.levelDbm), check.uncertaintyDb),
      boundText(check),
      formatSignedDb(check.marginDb),
      check.verdict ?? '',
    ]);
  });
  const head = ['Measurement', 'Figure', 'Level', 'Limit', 'Margin', 'Verdict'];
  return rows.length > 0 ? [{ title: 'Steps with several limits', head, rows, wordColumns: 2 }] : [];
}

const finishedCurves = (results: readonly Result[]) =>
  results.flatMap((result) => (result.gainPod && result.status === 'complete' ? [result] : []));

const RECEIVER_COLUMNS: [head: string, text: (result: Result) => string][] = [
  ['Selectivity loss', lossText],
  ['Antenna efficiency', efficiencyText],
  ['Net diversity gain', netGainText],
  ['Edge', (result) => (result.edge ? `${edgeText(result)}, ${EDGE_SOURCES[result.edge.source]}` : '')],
];

/** What depends on the receiver, each with its ±. */
export function receiverTable(results: readonly Result[], first: typeof RECEIVER_COLUMNS = []): TextTable {
  const radiated = results.flatMap((result) => (result.status === 'complete' ? [result] : []));
  const [atBlerHead, atBlerText] = atBlerColumn(results);
  const unjudged: typeof RECEIVER_COLUMNS = isJudgedAtBler(results)
    ? []
    : [[atBlerHead, (result) => atBlerText(result, result)]];
  const columns = [...first, ...RECEIVER_COLUMNS, ...unjudged].filter(([, text]) => radiated.some(text));
  return {
    title: `The receiver: ${columns.map(([head]) => inSentence(head)).join(', ')}`,
    head: ['Measurement', ...columns.map(([head]) => head)],
    rows: radiated
      .filter((result) => columns.some(([, text]) => text(result)))
      .map((result) => [numberedLabel(result), ...columns.map(([, text]) => text(result))]),
    wordColumns: 1,
  };
}

/** As Tables 2 and 3 of the paper. */
export function bothMethodsTable(results: readonly Result[]): TextTable {
  const pairs = finishedCurves(results).flatMap((result) =>
    result.bothMethods ? [{ result, ...result.bothMethods }] : [],
  );
  const rows = pairs.map(({ result, throughputTisDbm, steppedTisDbm, discrepancyDb, uncertaintyDb }) => [
    `${cellLabel(result)} · ${result.loading}`,
    String(result.nfd),
    formatDbm(throughputTisDbm),
    formatDbm(steppedTisDbm),
    withSpread(formatDb(discrepancyDb), uncertaintyDb),
  ]);
  if (rows.length > 1) rows.push(['RMS', '', '', '', formatDb(rms(pairs.map(({ discrepancyDb }) => discrepancyDb)))]);
  return {
    title: 'Both TIS methods',
    head: ['Set-up', 'N_fd', 'Throughput TIS', 'Stepped TIS', 'Discrepancy'],
    rows,
    wordColumns: 1,
  };
}

/** As Fig. 9 of the paper. */
export function modelTables(results: readonly Result[]): TextTable[] {
  const curves = finishedCurves(results).flatMap((result) =>
    result.modelDifference ? [{ result, ...result.modelDifference }] : [],
  );
  const table = (by: string, rows: string[][]) => ({
    title: `Measured less model, by ${by}`,
    head: [by[0]!.toUpperCase() + by.slice(1), 'Mean', 'Spread'],
    rows,
    wordColumns: 1,
  });
  return [
    table(
      'set-up',
      curves.map(({ result, meanDb, spreadDb }) => [
        `${cellLabel(result)} · ${result.loading}`,
        formatDb(meanDb),
        formatDb(spreadDb),
      ]),
    ),
    table(
      'PoD',
      differencesByLevel(curves).map(({ percent, meanDb, spreadDb }) => [
        `${percent} %`,
        formatDb(meanDb),
        formatDb(spreadDb),
      ]),
    ),
  ];
}

export const budgetTable = (
  results: readonly { name: string; analysis: Analysis & Partial<Pick<Result, 'ending'>> }[],
  showsEndings = true,
): TextTable => {
  const hasEndings = showsEndings && results.some(({ analysis }) => analysis.ending);
  return {
    title: 'Uncertainty budget',
    head: [
      'Measurement',
      ...(results[0] ? budgetFigures(results[0].analysis).map(([label]) => label) : []),
      ...(hasEndings ? ['Ended'] : []),
    ],
    rows: results.map(({ name, analysis }) => [
      name + budgetScope(analysis),
      ...budgetFigures(analysis).map(([, text]) => text),
      ...(hasEndings ? [analysis.ending ? ENDING_WORDS[analysis.ending] : ''] : []),
    ]),
    wordColumns: 1,
  };
};

export const namedResults = (results: readonly Result[]) =>
  results
    .filter(({ status }) => status === 'complete')
    .map((result) => ({ name: numberedLabel(result), analysis: result }));

/** The tables that need several results; those with nothing to show are left out. */
export const crossTables = (results: readonly Result[]): TextTable[] =>
  [receiverTable(results), transmitterTable(results), bothMethodsTable(results), ...modelTables(results)].filter(
    ({ rows }) => rows.length > 0,
  );
