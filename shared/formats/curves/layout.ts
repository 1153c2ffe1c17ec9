import { groupBy } from '../../math/stats';
import type { ImportOptions } from '../import-options';
import type { Question } from '../question';
import { word } from '../table/header-words';
import type { Table } from '../table/table';
import { columnsOf, isOpen, type Column } from './columns';
import { nameCounts } from './count-columns';
import { IS_REPORT } from './header-meaning';
import { axisOf, chooseLevels, levelCandidates, reportQuestion } from './level-columns';
import { chooseReadings, successesOf, type Readings } from './reading-columns';
import { spoiltRowsIn } from './spoilt-rows';

/** What the columns of one table hold. It is known even where `question` must be answered before the rows are read. */
export interface Layout extends Pick<Readings, 'middleRow' | 'warnings'> {
  columns: Column[];
  /** A curve each, with the column that it is named by. `reading` is null in a list of thresholds. */
  pairs: { level: Column; reading: Column | null; named: Column }[];
  /** Each stirrer position has its own threshold, or its own curve. */
  isByPosition: boolean;
  question: Question | null;
}

export const REPEAT =
  'run|repeat|repetition|rep|pass|trial|iteration|sweep|batch|time|timestamp|date|result|verdict|status|notes?|comments?|remarks?|temp|temperature|cqi';

/** Weighs each column's header, its unit and its numbers. */
export function layoutOf(table: Table, options: ImportOptions): Layout {
  const columns = columnsOf(table, options);
  nameCounts(columns);
  const candidates = levelCandidates(columns, options);
  const axisColumn = candidates.find(({ isConstant }) => !isConstant) ?? candidates[0];
  const axis = axisColumn ? axisOf(axisColumn) : [];
  const readings = chooseReadings(columns, axis, typeof options.blocks === 'number');
  const { middleRow, warnings } = readings;
  if (!axisColumn) {
    const report = columns.find(({ aside }) => aside === IS_REPORT);
    return {
      columns,
      pairs: [],
      question: report ? reportQuestion(report) : null,
      middleRow,
      warnings,
      isByPosition: false,
    };
  }
  const levels = chooseLevels(candidates, readings.chosen.length, columns, options);
  const [reading] = readings.chosen;
  const isByPosition = columns.some((each) => each.role === 'position' && (!reading || comesAgain(each)));
  if (!isByPosition && !columns.some(({ role }) => role === 'curve'))
    for (const column of columns)
      if (isOpen(column) && !word(REPEAT).test(column.words) && sortsRows(column, axis)) column.role = 'curve';
  const isOneCurve = readings.chosen.length === 1 && !isByPosition && !columns.some(({ role }) => role === 'curve');
  const successes = isOneCurve ? successesOf(columns, reading!) : null;
  const mayFlag = (column: Column) =>
    isOpen(column) ||
    (column.role === 'status' && column.cells.some((cell) => /^pass/i.test(cell)) && !column.isStated);
  const flagQuestion = () =>
    successes &&
    columns
      .filter(mayFlag)
      .map((each) => spoiltRowsIn(each, axis, successes))
      .find(Boolean);
  const question = levels.question ?? readings.question ?? flagQuestion() ?? null;
  return { columns, pairs: pairsOf(levels.chosen, readings.chosen), question, middleRow, warnings, isByPosition };
}

const comesAgain = ({ cells, isConstant }: Column) => !isConstant && new Set(cells).size <= cells.length / 3;

function pairsOf(levels: Column[], readings: Column[]): Layout['pairs'] {
  if (readings.length < levels.length)
    return levels.map((level) => ({ level, reading: readings[0] ?? null, named: level }));
  const levelOf = (reading: Column, rank: number) =>
    levels.length === readings.length ? levels[rank] : levels.findLast(({ index }) => index < reading.index);
  return readings.map((reading, rank) => ({ level: levelOf(reading, rank) ?? levels[0]!, reading, named: reading }));
}

/** Whether a column sorts the rows into groups that each go over the same levels again. */
function sortsRows({ cells }: Column, axis: readonly number[]): boolean {
  const groups = [...groupBy(cells.keys(), (row) => cells[row]!).values()];
  const levels = groups.map((rows) => rows.map((row) => axis[row]!).filter(Number.isFinite));
  if (groups.length < 2 || levels.some((each) => new Set(each).size < 3)) return false;
  // A column that only changes along one sweep, as a rank or a coarse reading does, comes to no level twice.
  const distinct = new Set(axis).size;
  const changes = cells.filter((cell, row) => row > 0 && cell !== cells[row - 1]).length;
  if (distinct > 0.8 * axis.length && changes >= groups.length && !/\p{L}/u.test(cells[0]!)) return false;
  const lowestTop = Math.min(...levels.map((each) => each.reduce((a, b) => Math.max(a, b))));
  return levels.every((each) => each.some((level) => level < lowestTop));
}
