import { InputError } from '../../base/errors';
import { groupBy, range } from '../../math/stats';
import { LINES_NAMED } from '../../formats/account';
import { columnsOf, isNumeric, type SweepColumn } from '../../formats/sweeps/headers';
import { isReflection, parametersIn } from '../../formats/sweeps/parameters';
import { labelsOf, parameterColumnOf } from '../../formats/sweeps/positions';
import { nameOf, type ValuesOf } from '../../formats/sweeps/readings';
import { parameterName } from '../../formats/sweeps/saved-sweep';
import { readingColumns } from '../../formats/sweeps/sweep-tables';
import { readColumn } from '../../formats/table/column';
import { cellAt, splitTable, type Table } from '../../formats/table/table';
import type { CablePart, CableRow } from './account';
import { disagreeingRows, runApart } from './checks';
import { perLengthIn } from './column-losses';
import { frequenciesMhzOf, frequencyColumnOf, refuseUnnamedChannels } from './frequency-column';
import { chooseLoss } from './loss-column';
import type { CableOptions } from './options';
import { reflectionOnly } from './paths';

type TablePart = Omit<CablePart, 'format' | 'simulated'>;

const MOST_CABLES = 20;

export const numericColumnsOf = (table: Table): SweepColumn[] =>
  columnsOf(table).filter(({ column }) => isNumeric(table, column));

/** A table that names a parameter on each row is one table for each transmission. */
export function partsOfTable(name: string, table: Table, options: CableOptions): TablePart[] {
  const byParameter = parameterColumnOf(table, columnsOf(table));
  if (!byParameter) return partsOf(name, table, options);
  const tables = [...splitTable(table, (row) => cellAt(table, row, byParameter.column))];
  const through = tables.filter(([cell]) => !parametersIn(cell).some(isReflection));
  if (through.length === 0) throw reflectionOnly(name, parameterName(...parametersIn(tables[0]![0])[0]!));
  return through.flatMap(([cell, own]) =>
    partsOf(name, { ...own, title: cell, notes: [] }, options).map((part) => ({
      ...part,
      loss: `${part.loss}, in the rows of ${cell.slice(0, 40)}`,
    })),
  );
}

function cached(read: ValuesOf): ValuesOf {
  const cache = new Map<number, Float64Array>();
  return (column) => cache.get(column) ?? cache.set(column, read(column)).get(column)!;
}

/** A slipped digit puts a frequency out of its place, and far beyond the rest. */
function orderWarnings(rows: CableRow[]): string[] {
  const falls = rows.filter(({ frequencyMhz }, at) => frequencyMhz < (rows[at - 1]?.frequencyMhz ?? 0));
  const at = falls.length === 1 ? rows.indexOf(falls[0]!) : -1;
  const mhzAt = (index: number) => rows[index]?.frequencyMhz ?? NaN;
  const odd =
    mhzAt(at - 2) < mhzAt(at) && mhzAt(at - 1) > 3 * mhzAt(at)
      ? rows[at - 1]
      : mhzAt(at - 1) < mhzAt(at + 1) && mhzAt(at) < mhzAt(at - 1) / 3 && rows[at];
  return odd
    ? [`On line ${odd.line}, ${odd.frequencyMhz} MHz is far out of the table's order. Check it for a slip.`]
    : [];
}

function partsOf(name: string, table: Table, options: CableOptions): TablePart[] {
  const valuesOf = cached((column) => readColumn(table, column, options.decimal));
  const readingsOf = cached(
    (column) => (!options.decimal && readingColumns(table, [column]).get(column)) || valuesOf(column),
  );
  const numeric = numericColumnsOf(table);
  const first = frequencyColumnOf(name, numeric, valuesOf, options);
  const firstMhz = frequenciesMhzOf(name, table, first, valuesOf, options);
  const isAxis = (each: SweepColumn) => each === first || (each.role === 'frequency' && each.header !== '');
  const columns = numeric.filter((each) => !isAxis(each));
  const loss = chooseLoss(columns, { name, table, valuesOf: readingsOf, frequenciesMhz: firstMhz.valuesMhz, options });
  // Analysers that give each trace its own frequencies put them just before it.
  const own = numeric.findLast((each) => isAxis(each) && each.column < loss.column);
  const axis =
    own && !options.frequencyColumn && columns.some(({ column }) => column > first.column && column < own.column)
      ? own
      : first;
  const { valuesMhz, conversion, isGuessedMhz } =
    axis === first ? firstMhz : frequenciesMhzOf(name, table, axis, valuesOf, options);
  const rows = Array.from(table.lines, (line, row) => {
    const [frequencyMhz, lossDb] = [valuesMhz[row]!, loss.lossesDb[row]!];
    if (Number.isNaN(frequencyMhz) || Number.isNaN(lossDb))
      throw new InputError(`${name}, line ${line}: a frequency or a loss is missing. Correct or delete the line.`);
    return { line, frequencyMhz, lossDb };
  });
  if (isGuessedMhz) refuseUnnamedChannels(name, axis, rows);
  const { skippedLines } = table;
  const isLengthUnused = options.lengthM && !perLengthIn([loss.conversion, ...loss.notes].join());
  const part: TablePart = {
    label: table.title.replace(/^BEGIN /, '') || `the table from line ${table.lines[0]}`,
    frequency: `Column ${nameOf(axis)}`,
    loss: loss.source,
    conversions: [conversion, loss.conversion, ...loss.notes],
    leftOut:
      skippedLines.length > 0
        ? [{ reason: 'with too few numbers', count: skippedLines.length, lines: skippedLines.slice(0, LINES_NAMED) }]
        : [],
    warnings: [
      ...loss.warnings,
      ...orderWarnings(rows),
      ...(isLengthUnused ? ['The length was not used: the file gives the loss of the whole cable.'] : []),
    ],
    rows,
  };
  const repeatsDisagree = disagreeingRows(rows) !== null;
  // Several cables in one table are told apart by a column of their names, or by the frequency starting anew.
  const namings = columnsOf(table)
    .filter(({ column }) => column !== axis.column && column !== loss.column)
    .map(({ header, column }) => ({ header, labels: labelsOf(table, column) }));
  if (!repeatsDisagree) namings.push({ header: 'from line', labels: firstLinesOf(rows) });
  for (const { header, labels } of namings) {
    if (new Set(labels).size > (repeatsDisagree ? rows.length / 2 : MOST_CABLES)) continue;
    const groups = [...groupBy(range(rows.length), (row) => labels[row]!)].map(([label, members]) => ({
      ...part,
      label: `${header.slice(0, 40)} ${label.slice(0, 40)}`.trim(),
      rows: members.map((row) => rows[row]!),
    }));
    const areApart = repeatsDisagree || runApart(groups.map((group) => group.rows));
    if (areApart && !groups.some((group) => disagreeingRows(group.rows))) return groups;
  }
  return [part];
}

/** For each row, the line on which its run of rising frequencies starts. */
function firstLinesOf(rows: CableRow[]): string[] {
  let first = rows[0]!.line;
  return rows.map(({ line, frequencyMhz }, at) => {
    if (at > 0 && frequencyMhz < rows[at - 1]!.frequencyMhz) first = line;
    return String(first);
  });
}
