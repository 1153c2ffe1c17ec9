import { differencesByLevel } from './analysis/model-check';
import type { Result } from './campaign';
import { mainText, withSpread } from './figures';
import { formatDb, formatDbm, formatNumber } from './format';
import { rms } from './math/stats';
import { METHOD_NAMES } from './plan';
import { antennaLabel, cellLabel } from './steps';

/** A table of words and figures, for the window, the terminal and the report alike. */
export interface TextTable {
  title: string;
  head: string[];
  rows: string[][];
  /** How many columns on the left hold words and not figures. */
  wordColumns: number;
}

export function resultsTable(results: readonly Result[]): TextTable {
  const rows = results.map((result) => [
    ...[result.band, result.earfcn, result.bandwidthMhz].map(String),
    antennaLabel(result.antennas),
    result.loading,
    METHOD_NAMES[result.method],
    result.status,
    mainText(result),
    result.kind === 'throughput'
      ? withSpread(formatNumber(result.diversityGain?.totalDb, 2, 'dBR'), result.diversityGainUncertaintyDb)
      : '',
    result.kind === 'conducted' ? '' : formatDb(result.efficiencyDb),
  ]);
  const head = [
    'Band',
    'EARFCN',
    'MHz',
    'Antennas',
    'Loading',
    'Method',
    'Status',
    'TIS or sensitivity',
    'Diversity gain',
    'Efficiency',
  ];
  return { title: 'Results', head, rows, wordColumns: 7 };
}

const finishedCurves = (results: readonly Result[]) =>
  results.flatMap((result) => (result.kind === 'throughput' && result.status === 'complete' ? [result] : []));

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

/** The tables that need several results; those with nothing to show are left out. */
export const crossTables = (results: readonly Result[]): TextTable[] =>
  [bothMethodsTable(results), ...modelTables(results)].filter(({ rows }) => rows.length > 0);
