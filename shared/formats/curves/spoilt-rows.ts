import { groupBy, mean, median, minBy, rms } from '../../math/stats';
import type { Question } from '../question';
import type { Column } from './columns';
import { whatIsMeant } from './status';

const MOST_MARKS = 5;
const MOST_MARKED = 0.3;

/** Of the maximum, and in times the other rows' own scatter. */
const OFF_SHARE = 0.1;
const OFF_SCATTERS = 5;

/** How far each of `rows` lies off the curve through `others`, where that reaches it. */
function offCurve(rows: number[], others: number[], axis: readonly number[], values: readonly number[]): number[] {
  const curve = [...groupBy(others, (row) => axis[row]!)]
    .map(([x, same]) => ({ x, y: mean(same.map((row) => values[row]!)) }))
    .sort((a, b) => a.x - b.x);
  return rows.slice(0, 200).flatMap((row) => {
    const at = curve.findIndex(({ x }) => x >= axis[row]!);
    const [low, high] = [curve[at - 1], curve[at]];
    return low && high ? values[row]! - low.y - ((high.y - low.y) * (axis[row]! - low.x)) / (high.x - low.x) : [];
  });
}

/** Whatever its header and its words, a column is a flag if the few rows that it marks lie off the others' curve. */
export function spoiltRowsIn(column: Column, axis: readonly number[], values: readonly number[]): Question | null {
  const rows = [...axis.keys()].filter((row) => Number.isFinite(axis[row]! + values[row]!));
  const groups = [...groupBy(rows, (row) => column.cells[row]!)];
  if (groups.length < 2 || groups.length > MOST_MARKS) return null;
  const [, usual] = minBy(groups, ([, { length }]) => -length);
  if (usual.length < (1 - MOST_MARKED) * rows.length) return null;
  const half = (parity: number) => usual.filter((_, at) => at % 2 === parity);
  const scatter = rms(offCurve(half(0), half(1), axis, values));
  const top = usual.reduce((most, row) => Math.max(most, values[row]!), 0);
  const odd = groups.find(([, marked]) => {
    const offs = marked === usual ? [] : offCurve(marked, usual, axis, values).map(Math.abs);
    return offs.length > 0 && median(offs) > Math.max(OFF_SHARE * top, OFF_SCATTERS * scatter);
  });
  return odd ? whatIsMeant(column, odd[0], "and those lie far off the others' curve") : null;
}
