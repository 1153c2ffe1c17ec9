import { differencesByLevel } from '../methods/common/model-check';
import type { Campaign, Result } from '../campaign/campaign';
import { mainText, withSpread } from './figures';
import { formatBler, formatDb, formatDbm, formatNumber } from '../base/format';
import { rms } from '../math/stats';
import { METHOD_NAMES } from '../campaign/plan';
import { antennaLabel, cellLabel, numberedLabel, type Step } from '../campaign/steps';
import { MODEL_NAMES } from '../model/link';
import {
  EDGE_SOURCES,
  edgeText,
  efficiencyText,
  lossText,
  modelsOf,
  netGainText,
  tisAtBlerText,
  tisBlerOf,
} from './receiver-figures';
import { basisText, formatLimit, verdictBlersOf } from './verdict-words';
import type { Analysis, Radiated } from '../methods/common/analysis';
import { budgetFigures, ENDING_WORDS } from './budget-figures';

/** A table of words and figures, for the window, the terminal and the report alike. */
export interface TextTable {
  title: string;
  head: string[];
  rows: string[][];
  /** How many columns on the left hold words and not figures. */
  wordColumns: number;
}

type Column = [head: string, text: (step: Step, result: Result | undefined) => string];

const WORD_COLUMNS: Column[] = [
  ['Band', ({ band }) => String(band)],
  ['EARFCN', ({ earfcn }) => String(earfcn)],
  ['MHz', ({ bandwidthMhz }) => String(bandwidthMhz)],
  ['Antennas', ({ antennas }) => antennaLabel(antennas)],
  ['Loading', ({ loading }) => loading],
  ['Method', ({ method, repeat }) => METHOD_NAMES[method] + (repeat > 1 ? ` ${repeat}` : '')],
];

const STATUS_WORDS = { complete: '', open: 'unfinished', failed: 'no result', skipped: 'skipped' };

const overTheAir =
  (text: (result: Result & Radiated) => string): Column[1] =>
  (_, result) =>
    result && result.kind !== 'conducted' ? text(result) : '';

const isJudgedAtBler = (results: readonly Result[]) =>
  results.some((result) => result.kind !== 'conducted' && result.isJudgedAtBler);

/** Its head names the error rate where all results share one. */
function atBlerColumn(results: readonly Result[]): Column {
  const blers = [...new Set(results.flatMap((result) => tisBlerOf(result) ?? []))];
  if (blers.length === 1) return [`TIS at ${formatBler(blers[0]!)}`, overTheAir(tisAtBlerText)];
  const withRate = (result: Radiated, bler = tisBlerOf(result)) =>
    bler === null ? '' : `${tisAtBlerText(result)}, ${formatBler(bler)}`;
  return ['TIS at BLER', overTheAir((result) => withRate(result))];
}

/** The limit's head names the error rate. Without `tisBler` each method has its own, which then takes a column. */
function verdictColumns(results: readonly Result[]): Column[] {
  const blers = verdictBlersOf(results);
  const limit = overTheAir(({ limitDbm }) => (limitDbm === null ? '' : formatLimit(limitDbm)));
  const rate = overTheAir((result) => basisText(verdictBlersOf([result])));
  const verdict: Column = ['Verdict', (_, result) => result?.verdict ?? ''];
  return blers.length === 1
    ? [[`Limit ${basisText(blers)}`, limit], verdict]
    : [['Limit', limit], verdict, ['Judged', rate]];
}

const FIGURE_COLUMNS: Column[] = [
  [
    'Diversity gain',
    (_, result) =>
      result?.kind === 'throughput' && result.diversityGain ? formatNumber(result.diversityGain.totalDb, 1, 'dBR') : '',
  ],
  ['Efficiency', overTheAir(({ efficiencyDb }) => (efficiencyDb === undefined ? '' : formatDb(efficiencyDb, 1)))],
  [
    'Note',
    (_, result) =>
      result ? STATUS_WORDS[result.status] || (result.warnings.length > 0 ? 'warning' : '') : 'not measured',
  ],
];

/** A row for each step, measured or not. Columns with nothing in them are left out. */
export function resultsTable({ steps, results }: Pick<Campaign, 'steps' | 'results'>): TextTable {
  const byStep = new Map(results.map((result) => [result.stepIndex, result]));
  const byCable = steps.filter(({ method }) => method === 'conducted').length;
  const main: Column = [
    byCable === 0 ? 'TIS' : byCable === steps.length ? 'Sensitivity' : 'TIS or sensitivity',
    (_, result) => (result ? mainText(result) : ''),
  ];
  // The figure that was judged stands next to its limit. One that was not is in the receiver's table.
  const judging = [...(isJudgedAtBler(results) ? [atBlerColumn(results)] : []), ...verdictColumns(results)];
  const models = modelsOf(results).map((model) => MODEL_NAMES[model]);
  const columns = [...WORD_COLUMNS, main, ...judging, ...FIGURE_COLUMNS]
    .map(([head, text]) => ({ head, cells: steps.map((step, index) => text(step, byStep.get(index))) }))
    .filter(({ cells }) => cells.some(Boolean));
  return {
    title: ['Results', ...models].join(' · '),
    head: ['Step', ...columns.map(({ head }) => head)],
    rows: steps.map((_, index) => [String(index + 1), ...columns.map(({ cells }) => cells[index]!)]),
    wordColumns: 1 + WORD_COLUMNS.length,
  };
}

const finishedCurves = (results: readonly Result[]) =>
  results.flatMap((result) => (result.kind === 'throughput' && result.status === 'complete' ? [result] : []));

const RECEIVER_COLUMNS: [head: string, text: (result: Result & Radiated) => string][] = [
  ['Selectivity loss', lossText],
  ['Antenna efficiency', efficiencyText],
  ['Net diversity gain', netGainText],
  ['Edge', (result) => (result.edge ? `${edgeText(result)}, ${EDGE_SOURCES[result.edge.source]}` : '')],
];

/** What depends on the receiver, each with its ±. */
function receiverTable(results: readonly Result[]): TextTable {
  const radiated = results.flatMap((result) =>
    result.kind !== 'conducted' && result.status === 'complete' ? [result] : [],
  );
  const [atBlerHead, atBlerText] = atBlerColumn(results);
  const unjudged: typeof RECEIVER_COLUMNS = isJudgedAtBler(results)
    ? []
    : [[atBlerHead, (result) => atBlerText(result, result)]];
  const columns = [...RECEIVER_COLUMNS, ...unjudged].filter(([, text]) => radiated.some(text));
  return {
    title: `The receiver: ${columns.map(([head]) => head.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase())).join(', ')}`,
    head: ['Measurement', ...columns.map(([head]) => head)],
    rows: radiated
      .filter((result) => columns.some(([, text]) => text(result)))
      .map((result) => [numberedLabel(result), ...columns.map(([, text]) => text(result))]),
    wordColumns: 1,
  };
}

/** As Tables 2 and 3 of the paper. */
function bothMethodsTable(results: readonly Result[]): TextTable {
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
function modelTables(results: readonly Result[]): TextTable[] {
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
): TextTable => {
  const hasEndings = results.some(({ analysis }) => analysis.ending);
  return {
    title: 'Uncertainty budget',
    head: [
      'Measurement',
      ...(results[0] ? budgetFigures(results[0].analysis).map(([label]) => label) : []),
      ...(hasEndings ? ['Ended'] : []),
    ],
    rows: results.map(({ name, analysis }) => [
      name,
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
  [receiverTable(results), bothMethodsTable(results), ...modelTables(results)].filter(({ rows }) => rows.length > 0);
