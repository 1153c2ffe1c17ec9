import { groupBy } from '../../math/stats';
import { columnName } from '../account';
import type { Form } from './forms';
import type { Part, SweepColumn } from './headers';
import type { Parameter } from './parameters';

/** One trace of a table: a column, or a pair. */
export interface Reading {
  parameter: Parameter | null;
  first: SweepColumn;
  second: SweepColumn | null;
  /** Null where neither the headers nor a second column show whether a magnitude is in dB. */
  form: Form | null;
}

export type ValuesOf = (column: number) => Float64Array;

export const nameOf = ({ column, header }: Pick<SweepColumn, 'column' | 'header'>): string =>
  columnName(column + 1, header);

/** Of the numbers that are there. */
export function extentOf(values: Float64Array): { low: number; high: number; size: number } {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return { low, high, size: Math.max(-low, high) };
}

const ANGLES: Part[] = ['degrees', 'radians', 'angle'];
/** A passive path may read a little over 1, from noise and drift. */
export const MOST_LINEAR = 1.06;

/** What two columns without names hold, where their numbers leave one way to read them. */
function formOfPair(first: Float64Array, second: Float64Array): Form | null {
  const [one, other] = [extentOf(first), extentOf(second)];
  if (other.low >= 0 && other.size <= MOST_LINEAR && one.low >= 0) return null;
  if (one.size <= MOST_LINEAR && other.size <= MOST_LINEAR)
    return one.high < 0 && other.high < 0 ? null : { first: 'real', second: 'imaginary' };
  const isAngle = other.size > 2 * Math.PI && (other.high > 0 || other.low < -150);
  if (isAngle && one.low >= 0 && one.high <= MOST_LINEAR) return { first: 'linear', second: 'degrees' };
  return isAngle && one.high <= 0.5 && one.low < 0 ? { first: 'db', second: 'degrees' } : null;
}

function angleUnitOf({ part }: SweepColumn, values: Float64Array): 'degrees' | 'radians' {
  if (part === 'degrees' || part === 'radians') return part;
  const { size } = extentOf(values);
  return size > 0 && size <= 2 * Math.PI + 0.01 ? 'radians' : 'degrees';
}

/** Pairs each real part with its imaginary part, and each magnitude with its angle, whatever their order. */
export function readingsOf(all: SweepColumn[], valuesOf: ValuesOf): Reading[] {
  const columns = all.filter(({ role }) => role === 'reading').map((each) => ({ ...each }));
  const isSecond = ({ part }: SweepColumn) => part === 'imaginary' || ANGLES.includes(part);
  // "S21 at 30°" names a stirrer's angle, and no phase.
  if (
    columns.length > 1 &&
    columns.every(({ part, label, header }) => /degrees|angle/.test(part) && label && !/phase/i.test(header))
  )
    for (const each of columns) Object.assign(each, { part: 'unknown', isPositional: true });
  columns.forEach((each, index) => {
    const before = columns[index - 1];
    if (!before || each.parameter || isSecond(before) || !(isSecond(each) || each.header === '')) return;
    if (each.label === '' || each.label === before.label)
      Object.assign(each, { parameter: before.parameter, label: before.label });
  });
  const groups = [...groupBy(columns, ({ parameter, label }) => `${parameter?.join()} ${label}`).values()];
  const readings = groups.flatMap((group) => {
    const of = (...parts: Part[]) => group.filter(({ part }) => parts.includes(part));
    const [imaginary, angles] = [of('imaginary'), of(...ANGLES)];
    const found: Reading[] = [];
    const add = (first: SweepColumn, second: SweepColumn | null, form: Form | null) =>
      found.push({ parameter: first.parameter, first, second, form });
    of('real')
      .slice(0, imaginary.length)
      .forEach((real, index) => add(real, imaginary[index]!, { first: 'real', second: 'imaginary' }));
    const magnitudes = of('db', 'linear', 'magnitude', 'unknown');
    for (let index = 0, turn = 0; index < magnitudes.length; index++, turn++) {
      const [first, next] = [magnitudes[index]!, magnitudes[index + 1]];
      const second = angles[turn] ?? null;
      const isUnnamedPair = !second && next?.part === 'unknown' && (first.part === 'unknown' || next.header === '');
      const isPadded = isUnnamedPair && extentOf(valuesOf(next.column)).size === 0;
      const paired = isUnnamedPair && !isPadded ? formOfPair(valuesOf(first.column), valuesOf(next.column)) : null;
      if (paired || isPadded) index++;
      if (paired) add(first, next!, paired);
      else {
        const unit = second && angleUnitOf(second, valuesOf(second.column));
        add(first, second, first.part === 'db' || first.part === 'linear' ? { first: first.part, second: unit } : null);
      }
    }
    return found;
  });
  return readings.sort((a, b) => a.first.column - b.first.column);
}

/** The form of a magnitude whose unit is not stated, or null where its numbers fit both. */
export function formBySize({ first, second }: Reading, valuesOf: ValuesOf): Form | null {
  const { low, high } = extentOf(valuesOf(first.column));
  const unit = second && angleUnitOf(second, valuesOf(second.column));
  if (first.isLoss || low < -MOST_LINEAR || (low < 0 && high <= 0)) return { first: 'db', second: unit };
  return low >= 0 && high <= MOST_LINEAR ? { first: 'linear', second: unit } : null;
}

export function pairsOf({ first, second }: Reading, valuesOf: ValuesOf): Float64Array {
  const [firsts, seconds] = [valuesOf(first.column), second && valuesOf(second.column)];
  const pairs = new Float64Array(2 * firsts.length);
  for (let row = 0; row < firsts.length; row++) {
    pairs[2 * row] = firsts[row]!;
    if (seconds) pairs[2 * row + 1] = seconds[row]!;
  }
  return pairs;
}
