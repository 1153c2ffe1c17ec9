import type { Figure, TextTable } from '../../base/figure';
import type { Bench } from '../../bench/bench';
import { keptCableFigures, type CableAccount } from '../../bench/calibration/cable-account';
import { readFigures } from '../../bench/calibration/read-account';
import type { Entry } from '../../compare/entries';
import type { FileAnalysis } from '../../files/file-request';
import { accountFigures, columnName, leftOutText, type ReadAccount } from '../../formats/account';
import { COLUMN_ROLES } from '../../formats/column-roles';
import { groupBy } from '../../math/stats';
import type { Analysis } from '../../methods/common/analysis';
import { withoutFlags } from '../../base/without-flags';
import { paragraphs, section, tables, type Block } from './report';

const TITLE = 'What was read';

export const isImported = (analysis: Analysis): analysis is FileAnalysis => 'read' in analysis;

/** Without its folder, which is no business of the reader's. */
const fileNameOf = ({ file = '' }: Pick<ReadAccount, 'file'>) => file.replace(/^.*[\\/]/, '');

const figureTable = (title: string, head: string[], figures: Figure[]): TextTable => ({
  title,
  head,
  rows: figures.map((figure) => figure.map(withoutFlags)),
  wordColumns: 2,
});

const accountTable = (heading: string, account: ReadAccount) =>
  figureTable('', [heading, fileNameOf(account)], accountFigures(account));

const cableTable = (title: string, account: CableAccount) =>
  figureTable(title, ['Cable loss', fileNameOf(account)], keptCableFigures(account));

/** Of each calibration's sweeps and of each cable, where they came from files. */
export const benchReadTables = ({ calibrations, conductedLossRead }: Bench): TextTable[] =>
  [
    ...calibrations.flatMap(({ loading, date, chamber: { read }, cableRead }) => {
      const title = `${TITLE} for the "${loading}" loading, ${date.slice(0, 10)}`;
      return [
        read && figureTable(title, ['Chamber', "An analyser's files"], readFigures(read)),
        cableRead && cableTable(read ? '' : title, cableRead),
      ];
    }),
    conductedLossRead && cableTable(`${TITLE} for conducted measurements`, conductedLossRead),
  ].filter((table) => table !== undefined);

/** Of a file, and of those that it was read against. */
export const readSection = (name: string, { read, alsoRead = [] }: FileAnalysis): Block[] =>
  section(
    TITLE,
    tables(accountTable('File', { ...read, file: name }), ...alsoRead.map((each) => accountTable('Reference', each))),
  );

function briefly(account: ReadAccount): string[] {
  const { curve, columns, conversions, rowsUsed, leftOut } = account;
  const used = columns.filter(({ isUsed }) => isUsed);
  return [
    [fileNameOf(account), curve].filter(Boolean).join(', '),
    used.map(({ column, header, role }) => `${columnName(column, header)}: ${COLUMN_ROLES[role]}`).join('; '),
    conversions.join(' ') || 'None',
    [`${rowsUsed.toLocaleString('en-US')} used`, ...leftOut.map((each) => `left out ${leftOutText(each)}`)].join('; '),
  ].map(withoutFlags);
}

function keptCurvesTable(entries: Entry[]): TextTable {
  const rows = entries.flatMap(({ traits, analysis }) =>
    isImported(analysis) ? [[traits.campaign, ...briefly(analysis.read)]] : [],
  );
  const head = ['Source', 'File', 'Columns', 'Conversions', 'Rows'];
  return { title: '', head, rows, wordColumns: head.length };
}

/** A row for each kept curve, and then each bench's files once, with the campaigns that rest on them. */
export function comparedReadSection(entries: Entry[], benches: Map<string, Bench>): Block[] {
  const paired = new Set(entries.map(({ traits }) => traits.campaign));
  const uses = [...benches].flatMap(([id, bench]) => (paired.has(id) ? { id, read: benchReadTables(bench) } : []));
  const alike = groupBy(
    uses.filter(({ read }) => read.length > 0),
    ({ read }) => JSON.stringify(read),
  );
  return section(TITLE, [
    ...tables(keptCurvesTable(entries)),
    ...[...alike.values()].flatMap((same) => [
      ...paragraphs([`On the bench of ${same.map(({ id }) => id).join(', ')}:`]),
      ...tables(...same[0]!.read),
    ]),
  ]);
}
