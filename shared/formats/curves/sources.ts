import { InputError } from '../../base/errors';
import type { ColumnRole } from '../column-roles';
import type { ImportOptions } from '../import-options';
import { Question } from '../question';
import { cellAt, splitTable, type Table } from '../table/table';
import { passedOverText, type Column } from './columns';
import { exportedRoles } from './exported-set-up';
import { layoutOf, type Layout } from './layout';
import { readRows, withConversion, type Rows } from './rows';
import { curvesIn } from './sweeps';

/** One curve of a file, located but perhaps not yet read. */
export interface CurveSource extends Pick<Layout, 'isByPosition'> {
  name: string;
  table: Table;
  roles: ColumnRole[];
  /** False in a list of thresholds, which has levels only. */
  hasReadings: boolean;
  /** It is one of several that share their columns, and `ALL_CURVES` would average. */
  isPart: boolean;
  /** Throws what is wrong with it. */
  rows(): Rows;
}

/** As the choice of a curve, it keeps the sweeps of one pair of columns together. */
const ALL_CURVES = 'all';

/** With more curves than this, only the chosen one is read, and it is not searched for further ones. */
const MOST_SEARCHED = 20;
const MOST_NAMED = 12;

export const rolesOf = ({ columns }: Layout): ColumnRole[] => columns.map(({ role }) => role);

/** With its number, where the header does not tell it from another. */
function pairName({ header, index }: Column, { pairs }: Layout): string {
  if (!header) return `Column ${index + 1}`;
  return pairs.filter(({ named }) => named.header === header).length > 1 ? `${header}, column ${index + 1}` : header;
}

function sourcesOf(whole: Table, tableName: string, options: ImportOptions): CurveSource[] {
  const layout = layoutOf(whole, options);
  const labels = layout.columns.filter(({ role }) => role === 'curve');
  const labelOf = (row: number) =>
    labels
      .map(({ index, header }) => {
        const cell = cellAt(whole, row, index);
        return /^\d/.test(cell) ? `${header} ${cell}` : cell;
      })
      .join(', ');
  const tables = labels.length > 0 && layout.pairs.length > 0 ? splitTable(whole, labelOf) : new Map([['', whole]]);
  const roles = rolesOf(layout);
  return [...tables].flatMap(([label, table]) =>
    layout.pairs.map((pair) => {
      const columnName = layout.pairs.length > 1 ? pairName(pair.named, layout) : '';
      const name = [tableName, label.trim(), columnName].filter(Boolean).join(', ');
      const rows = () => readRows(table, layout, pair, options);
      return {
        name,
        table,
        roles,
        hasReadings: pair.reading !== null,
        isByPosition: layout.isByPosition,
        isPart: false,
        rows,
      };
    }),
  );
}

function partsOf(source: CurveSource): CurveSource[] {
  if (!source.hasReadings || source.isByPosition || exportedRoles(source.table)) return [source];
  let parts;
  try {
    parts = curvesIn(source.rows());
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // It is told only if this curve is the one chosen.
    const rows = () => {
      throw error;
    };
    return [{ ...source, rows }];
  }
  return parts.map(({ name, rows }) => ({
    ...source,
    name: [...new Set([source.name, name])].filter(Boolean).join(', '),
    isPart: parts.length > 1,
    rows: () => rows,
  }));
}

const averaged = (source: CurveSource): CurveSource => ({
  ...source,
  rows: () => withConversion(source.rows(), 'All its sweeps are averaged, as you stated.'),
});

/** Curves may stand side by side, follow each other with or without titles, or be told apart by a column. */
export function curveSources(tables: Table[], options: ImportOptions): CurveSource[] {
  const sources = tables.flatMap((table, index) =>
    sourcesOf(table, tables.length > 1 ? table.title || `Table ${index + 1}` : '', options),
  );
  if (sources.length === 1 && options.curve === ALL_CURVES) return sources.map(averaged);
  return sources.length > MOST_SEARCHED ? sources : sources.flatMap(partsOf);
}

/** Why a table gives no curve. */
export const noLevelIn = ({ question, columns }: Layout): InputError =>
  question ??
  new InputError(
    `No column is marked as a level in dBm.${passedOverText(columns)} Add a header such as "Power (dBm)", or say what the columns hold (--column 1=power --column 2=mbps).`,
  );

export function chooseCurve<Source extends { name: string; isPart?: boolean; table: Table }>(
  sources: Source[],
  choice: string | undefined,
): Source {
  if (sources.length === 1) return sources[0]!;
  const named = choice ? sources.filter(({ name }) => name.toLowerCase().includes(choice.toLowerCase())) : [];
  const numbered = /^\d+$/.test(choice ?? '') ? sources[Number(choice) - 1] : undefined;
  const chosen = numbered ?? sources.find(({ name }) => name === choice) ?? (named.length === 1 ? named[0] : undefined);
  if (chosen) return chosen;
  const shown = sources.slice(0, MOST_NAMED);
  const list = shown.map(({ name }, index) => `${index + 1} "${name}"`).join(', ');
  const areParts = sources.every(({ isPart, table }) => isPart && table === sources[0]!.table);
  throw new Question(
    `The file holds ${sources.length} curves: ${list}${sources.length > MOST_NAMED ? ', …' : ''}. Choose one (--curve)${areParts ? `, or average them (--curve ${ALL_CURVES})` : ''}.`,
    [
      ...shown.map(({ name }, index) => ({ label: name, answer: { curve: String(index + 1) } })),
      ...(areParts ? [{ label: 'Average them', answer: { curve: ALL_CURVES } }] : []),
    ],
  );
}
