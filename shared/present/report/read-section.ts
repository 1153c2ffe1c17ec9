import type { FileAnalysis } from '../../files/file-request';
import { accountFigures, columnName, leftOutText, type ReadAccount } from '../../formats/account';
import { COLUMN_ROLES } from '../../formats/column-roles';
import type { Analysis } from '../../methods/common/analysis';
import { withoutFlags } from '../../base/without-flags';
import { section, tables, type Block } from './report';

const TITLE = 'What was read';

export const isImported = (analysis: Analysis): analysis is FileAnalysis => 'read' in analysis;

/** Without its folder, which is no business of the reader's. */
const fileNameOf = ({ file = '' }: ReadAccount) => file.replace(/^.*[\\/]/, '');

const accountTable = (heading: string, account: ReadAccount) => ({
  title: '',
  head: [heading, fileNameOf(account)],
  rows: accountFigures(account).map((figure) => figure.map(withoutFlags)),
  wordColumns: 2,
});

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

/** A row for each kept curve in a comparison. */
export function keptCurvesSection(results: { name: string; analysis: Analysis }[]): Block[] {
  const rows = results.flatMap(({ name, analysis }) =>
    isImported(analysis) ? [[name, ...briefly(analysis.read)]] : [],
  );
  const head = ['Source', 'File', 'Columns', 'Conversions', 'Rows'];
  return section(TITLE, tables({ title: '', head, rows, wordColumns: head.length }));
}
