import type { Figure, TextTable } from '../../base/figure';
import { formatPercent, NO_VALUE } from '../../base/format';
import { tisBlerOf } from '../../campaign/result-model';
import type { Comparison, Pair } from '../../compare/pairs';
import type { Shown } from '../../methods/common/analysis';
import { kindOf } from '../../methods';
import { figuresOf, measuredGainFigures } from '../figures';
import { plotsOf } from '../plots/analysis-plots';
import { pairPlots } from '../plots/compare-plots';
import { netGainText } from '../receiver-figures';
import { budgetTable } from '../result-tables';
import { overviewTable, pairTable, pairTitle, pairWarning, unpairedNote } from '../tables';
import { withoutFlags } from '../../base/without-flags';
import { methodSection } from './method-section';
import { paragraphs, section, tables, type Block } from './report';

/** A result under the name that the report gives it. */
export interface Named {
  name: string;
  analysis: Shown;
}

/** Leaves out the columns that have nothing in them, and those named. */
export function trimmed({ title, head, rows, wordColumns }: TextTable, unwanted: string[] = []): TextTable {
  const isKept = head.map((name, column) => !unwanted.includes(name) && rows.some((row) => row[column]));
  const kept = (cells: string[]) => cells.filter((_, column) => isKept[column]);
  return { title, head: kept(head), rows: rows.map(kept), wordColumns: kept(head.slice(0, wordColumns)).length };
}

export const curveBlock = ({ name, analysis }: Named, further: Figure[] = []): Block => ({
  type: 'plots',
  title: name,
  plots: [{ ...plotsOf(analysis)[0]![1](), title: '' }],
  figures: [...figuresOf(analysis), ...further].filter(([, text]) => text !== NO_VALUE),
});

const screeningMark = (pairs: Pair[]) =>
  pairs.some(({ a, b }) => [a, b].some(({ analysis }) => 'isScreening' in analysis && analysis.isScreening))
    ? ', with screening values'
    : '';

/** The main figure of every pair. Where all have the same two sides, those are named in the head. */
export function pairsTable(comparison: Comparison): TextTable {
  const table = overviewTable(comparison);
  const [first] = comparison.pairs;
  const mark = screeningMark(comparison.pairs);
  if (!first || comparison.pairs.some(({ aName, bName }) => aName !== first.aName || bName !== first.bName))
    return { ...table, title: table.title + mark };
  return {
    title: `${first.bName} less ${first.aName}${mark}`,
    head: ['Set-up', 'Figure', first.aName, first.bName, 'Difference', 'Significant'],
    rows: table.rows.map(([setUp, , , ...figures]) => [setUp!, ...figures]),
    wordColumns: 2,
  };
}

const withoutEmptyRows = (table: TextTable): TextTable => ({
  ...table,
  rows: table.rows.filter((row) => row.slice(table.wordColumns).some((cell) => cell !== NO_VALUE)),
});

export const comparisonBlocks = (comparison: Comparison): Block[] => [
  ...tables(pairsTable(comparison)),
  ...paragraphs([unpairedNote(comparison)], 'muted'),
  ...comparison.pairs.flatMap((pair): Block[] => [
    { type: 'plots', title: pairTitle(pair) + screeningMark([pair]), plots: pairPlots(pair) },
    ...tables(withoutEmptyRows({ ...pairTable(pair), title: '' })),
    ...paragraphs([pairWarning(pair)], 'warn'),
  ]),
];

export function diversitySection(results: Named[]): Block[] {
  const rows = results.flatMap(({ name, analysis }) => {
    if (!analysis.diversityGain) return [];
    const gains = measuredGainFigures(analysis).map(([, text]) => text);
    return [[name, String(analysis.nfd), formatPercent(analysis.gainPod, 0), ...gains, netGainText(analysis)]];
  });
  const hasNet = rows.some((row) => row.at(-1));
  if (!hasNet) rows.forEach((row) => row.pop());
  const head = ['Measurement', 'N_fd', 'At PoD', 'Total', 'Array', 'MIMO', 'Frequency', ...(hasNet ? ['Net'] : [])];
  const note =
    'The total is measured, against one antenna in flat Rayleigh fading (dBR). The array and MIMO parts are those of the model, and the frequency part is the rest.' +
    (hasNet ? ' The net gain is the total less the selectivity loss.' : '');
  return rows.length > 0
    ? section('Diversity gain', [...paragraphs([note]), ...tables({ title: '', head, rows, wordColumns: 1 })])
    : [];
}

export const uncertaintySection = (results: Named[]): Block[] =>
  section('Uncertainty', [
    ...paragraphs([
      [
        'Every ± is the half-width of a 95 % interval, and the parts add as squares.',
        ...(results.some(({ analysis }) => kindOf(analysis).hasModel)
          ? [
              'Statistics are those of the stirring, with correlated blocks and a repeating cycle allowed for.',
              'Misfit covers a slope or a drift that the model does not explain, and model the treatment of frequency diversity.',
            ]
          : ['Statistics are those of the readings, with their correlation allowed for. Misfit covers a drift.']),
        ...(results.some(({ analysis }) => tisBlerOf(analysis) !== null)
          ? ["TIS at an error rate also has the ± of the receiver's edge, which is not in this table."]
          : []),
        'A part that the bench does not state is left out of the total. Differences leave out the parts that both sides share.',
      ].join(' '),
    ]),
    ...tables({ ...budgetTable(results, false), title: '' }),
  ]);

function warningsSection(results: Named[]): Block[] {
  const all = results.flatMap(({ name, analysis }) =>
    analysis.warnings.map((warning) => `${name}: ${withoutFlags(warning)}`),
  );
  return section('Warnings', all.length > 0 ? paragraphs(all, 'warn') : paragraphs(['None.']));
}

/** How the report of a file or a comparison ends. */
export const closingSections = (results: Named[]): Block[] => [
  ...diversitySection(results),
  ...uncertaintySection(results),
  ...warningsSection(results),
  ...methodSection(results.map(({ analysis }) => analysis)),
];
