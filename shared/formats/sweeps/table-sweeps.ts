import { InputError } from '../../base/errors';
import { areEqual, groupBy, median } from '../../math/stats';
import { numberCell } from '../table/cell';
import { readColumn } from '../table/column';
import { cellAt, type Table } from '../table/table';
import { SPLITTING_SHARE, type OnProgress } from '../table/text-blocks';
import { sweepsOfBlocks, type Block } from './blocks';
import { formText, toComplex } from './forms';
import { columnsOf, MOST_PARAMETERS, parameterAbove, type SweepColumn } from './headers';
import { isReflection, parametersIn, S21, type Parameter } from './parameters';
import { parameterColumnOf, positionColumnsOf, rowsByPosition } from './positions';
import { formBySize, nameOf, pairsOf, readingsOf, type Reading, type ValuesOf } from './readings';
import { NoSweeps, parameterName, type SavedSweep } from './saved-sweep';
import { sweepsAcross, type TableTrace } from './side-by-side';
import { frequenciesOf, inFile, readingColumns, textTables, type Frequencies } from './sweep-tables';

const NAMES_SHOWN = 5;

/** Reads an analyser's CSV or text export, or one table of all positions. */
export function* readTableSweeps(bytes: Uint8Array, name: string, onProgress: OnProgress): Generator<SavedSweep> {
  const { tables, ...said } = inFile(name, () =>
    textTables(bytes, undefined, (share) => onProgress(SPLITTING_SHARE * share)),
  );
  const read = tables.map((table) => inFile(name, () => blocksOf(table, name)));
  const blocks = read.flat();
  if (blocks.length === 0) {
    const held = tables[0]!.headers
      .filter(Boolean)
      .slice(0, NAMES_SHOWN)
      .map((header) => `"${header.slice(0, 40)}"`);
    const cause = `${name} has no column of frequency with an S-parameter beside it, such as "Freq (Hz)" and "S21 (dB)".`;
    const isSweep = tables.some(({ headers }) => headers.some((header) => parametersIn(header).length > 0));
    throw new (isSweep ? InputError : NoSweeps)(held.length > 0 ? `${cause} It has ${held.join(', ')}.` : cause);
  }
  const conversions = read.some(({ length }) => length === 0) ? ['A table without a sweep in it was passed over.'] : [];
  yield* sweepsOfBlocks({ name, ...said, conversions }, blocks);
}

function whole(table: Table, values: Float64Array, column: number): Float64Array {
  const row = values.findIndex(Number.isNaN);
  if (row < 0) return values;
  throw new InputError(
    `Line ${table.lines[row]}, column ${column + 1}: a number is missing or invalid. The file is cut short or damaged.`,
  );
}

function blocksOf(table: Table, fileName: string): Block[] {
  const columns = columnsOf(table);
  const frequencyColumns = columns.filter(({ role }) => role === 'frequency');
  if (frequencyColumns.length === 0 || !columns.some(({ role }) => role === 'reading')) return [];
  const broken = table.skippedLines.find((line) => numberCell(table.sheet.cell(line, 0)));
  if (broken) throw new InputError(`Line ${broken}: this row is not whole. The file is cut short or damaged.`);
  const axes = frequencyColumns.map((each) => {
    const frequencies = frequenciesOf(table, each);
    const row = whole(table, frequencies.valuesHz, each.column).findIndex((hz) => hz < 0);
    if (row >= 0) throw new InputError(`Line ${table.lines[row]}: the frequency is negative.`);
    return { column: each.column, ...frequencies };
  });
  const axisOf = ({ first }: Reading): Frequencies => axes.findLast(({ column }) => column < first.column) ?? axes[0]!;
  const byParameter = parameterColumnOf(table, columns);
  const byPosition = positionColumnsOf(table, columns, axes[0]!.valuesHz);
  const quick = readingColumns(
    table,
    columns.filter(({ role }) => role === 'reading').map(({ column }) => column),
  );
  const valuesOf: ValuesOf = (column) =>
    quick.get(column) ?? quick.set(column, whole(table, readColumn(table, column), column)).get(column)!;
  const readings = readingsOf(
    columns.filter((each) => each !== byParameter && !byPosition.includes(each)),
    valuesOf,
  );
  const traces = namedReadings(readings, byParameter ? S21 : parameterAbove(table, fileName)).map(
    ([reading, parameter, isAssumed]) => traceOf(reading, parameter, isAssumed, table, valuesOf),
  );
  const sweeps = sweepsAcross(traces, (one, other) => areEqual(axisOf(one).valuesHz, axisOf(other).valuesHz));
  const positions = rowsByPosition(table, byPosition);
  const used = new Set(sweeps.flat().flatMap(({ reading }) => [reading.first.column, reading.second?.column]));
  const unused = columns.filter(
    (each) => each.role !== 'frequency' && !used.has(each.column) && each !== byParameter && !byPosition.includes(each),
  );
  const notes = [
    ...(positions.size > 1 ? [`Positions by column ${byPosition.map(nameOf).join(' and ')}.`] : []),
    ...(sweeps.length > 1 ? ['Each column or pair of a parameter was taken as a sweep of its own.'] : []),
    ...(byParameter ? [`The parameter of each row by column ${nameOf(byParameter)}.`] : []),
    ...unusedNote(unused.filter(({ header }) => header !== '')),
  ];
  return [...positions].flatMap(([position, all]) =>
    sweeps.flatMap((sweep) => {
      const { reading } = sweep[0]!;
      const axis = axisOf(reading);
      const across = reading.first.label ? `position ${reading.first.label}` : `column ${reading.first.column + 1}`;
      const groups = groupBy(all, (row) => (byParameter ? cellAt(table, row, byParameter.column) : ''));
      return [...groups].map(([named, rows]): Block => ({
        label: [positions.size > 1 && `position ${position}`, sweeps.length > 1 && across].filter(Boolean).join(', '),
        conversions: [axis.conversion, ...sweep.map(({ conversion }) => conversion), ...notes],
        frequenciesHz: Float64Array.from(rows, (row) => axis.valuesHz[row]!),
        lines: rows.map((row) => table.lines[row]!),
        traces: sweep.map(({ parameter, values, hasPhase }) => {
          const own = byParameter ? parametersIn(named)[0] : parameter;
          if (!own) throw new InputError(`Line ${table.lines[rows[0]!]}: this row does not name its S-parameter.`);
          if (rows.length === table.lines.length) return { parameter: own, values, hasPhase };
          const part = Float64Array.from(
            { length: 2 * rows.length },
            (_, at) => values[2 * rows[at >> 1]! + (at & 1)]!,
          );
          return { parameter: own, values: part, hasPhase };
        }),
      }));
    }),
  );
}

function unusedNote(columns: SweepColumn[]): string[] {
  const more = columns.length > NAMES_SHOWN ? ` and ${columns.length - NAMES_SHOWN} more` : '';
  return columns.length > 0 ? [`Not used: column ${columns.slice(0, NAMES_SHOWN).map(nameOf).join(', ')}${more}.`] : [];
}

/** Readings without a parameter count only where none has a transmission. They are then taken as S21, and that is said. */
function namedReadings(readings: Reading[], above: Parameter | null): [Reading, Parameter, isAssumed: boolean][] {
  const hasThrough = readings.some(({ parameter }) => parameter && !isReflection(parameter));
  const unnamed = readings.filter(
    ({ parameter, first }) => !parameter && (!hasThrough || (first.isPositional && first.label)),
  );
  const arePositions = unnamed.length > MOST_PARAMETERS || unnamed.every(({ first }) => first.isPositional);
  if (unnamed.length > 1 && !arePositions && !above)
    throw new InputError(
      `Column ${unnamed.map(({ first }) => nameOf(first)).join(', ')}: these may be several S-parameters of one sweep, or S21 at several positions. Name them in the header, such as "S21 (dB)" or "Pos 1 S21 (dB)".`,
    );
  return readings
    .filter((each) => each.parameter || unnamed.includes(each))
    .map((each) => [each, each.parameter ?? above ?? S21, !each.parameter && !above]);
}

function traceOf(
  reading: Reading,
  parameter: Parameter,
  isAssumed: boolean,
  table: Table,
  valuesOf: ValuesOf,
): TableTrace {
  const { first } = reading;
  const form = reading.form ?? formBySize(reading, valuesOf);
  if (!form)
    throw new InputError(
      `Column ${nameOf(first)} has no unit, and may be a linear magnitude, a real part or a loss in dB. Name it in the header, such as "S21 (dB)" or "Loss (dB)".`,
    );
  const pairs = pairsOf(reading, valuesOf);
  const isTurned = first.isLoss && form.first === 'db' && median(valuesOf(first.column)) > 0;
  if (isTurned) for (let at = 0; at < pairs.length; at += 2) pairs[at] = -pairs[at]!;
  const isSquared = first.isSquared && form.first === 'linear';
  if (isSquared) for (let at = 0; at < pairs.length; at += 2) if (pairs[at]! > 0) pairs[at] = Math.sqrt(pairs[at]!);
  if (first.isSwr) for (let at = 0; at < pairs.length; at += 2) pairs[at] = (pairs[at]! - 1) / (pairs[at]! + 1);
  const name = parameterName(...parameter);
  const writtenAs = isTurned ? 'a loss' : isSquared ? 'its square' : first.isSwr && 'a standing wave ratio';
  const conversion = [
    `${name} as ${formText(form)}${writtenAs ? `, written as ${writtenAs}` : ''}.`,
    isAssumed && 'The file does not name the parameter.',
    (!reading.form || first.part === 'unknown') && 'The numbers show the form, which the header does not state.',
  ];
  return {
    parameter,
    reading,
    formName: form.first,
    conversion: conversion.filter(Boolean).join(' '),
    values: toComplex(pairs, form, (row) => `Line ${table.lines[row]}`),
    hasPhase: form.second !== null,
  };
}
