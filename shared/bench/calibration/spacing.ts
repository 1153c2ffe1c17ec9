import { range } from '../../math/stats';
import { runsOf } from './curves';

export const stepHzOf = (frequenciesHz: Float64Array): number =>
  (frequenciesHz.at(-1)! - frequenciesHz[0]!) / Math.max(1, frequenciesHz.length - 1);

/** Of a step: what a file's rounding may move a frequency by. */
const TOLERANCE = 0.05;

export function isEven(frequenciesHz: Float64Array): boolean {
  const stepHz = stepHzOf(frequenciesHz);
  return (
    frequenciesHz.length === 1 ||
    frequenciesHz.every((hz, point) => Math.abs(hz - frequenciesHz[0]! - point * stepHz) < TOLERANCE * stepHz)
  );
}

export interface Run {
  first: number;
  count: number;
}

/** The evenly spaced runs of at least so many points, in rising order. Two segments share the point at their joint. */
export function evenRuns(frequenciesHz: Float64Array, fewest: number): Run[] {
  const points = frequenciesHz.length;
  if (isEven(frequenciesHz)) return points < fewest ? [] : [{ first: 0, count: points }];
  const runs: Run[] = [];
  for (let first = 0; first < points - 1;) {
    // The steps that would put every point so far in its place.
    let [last, leastHz, mostHz] = [first, 0, Infinity];
    for (; last + 1 < points; last++) {
      const [steps, reachHz] = [last + 1 - first, frequenciesHz[last + 1]! - frequenciesHz[first]!];
      leastHz = Math.max(leastHz, reachHz / (steps + TOLERANCE));
      mostHz = Math.min(mostHz, reachHz / (steps - TOLERANCE));
      if (leastHz > mostHz) break;
    }
    if (last + 1 - first >= fewest) runs.push({ first, count: last + 1 - first });
    first = last;
  }
  return runs;
}

const MOST_GAPS = 100;

/** Groups neighbouring points, about `most` groups in all, and never across a gap between segments. */
export function pointGroups(frequenciesHz: Float64Array, most: number): number[][] {
  const points = frequenciesHz.length;
  if (points <= most || isEven(frequenciesHz)) return runsOf(range(points), most);
  const stepAt = (point: number) => frequenciesHz[point]! - frequenciesHz[point - 1]!;
  const gaps = range(points).filter(
    (point) => point > 0 && stepAt(point) > 4 * Math.min(stepAt(point - 1) || Infinity, stepAt(point + 1) || Infinity),
  );
  const widest = gaps.sort((a, b) => stepAt(b) - stepAt(a)).slice(0, MOST_GAPS);
  const edges = [0, ...widest.sort((a, b) => a - b), points];
  return edges.slice(1).flatMap((to, index) => {
    const segment = range(to - edges[index]!).map((point) => edges[index]! + point);
    return runsOf(segment, Math.ceil((most * segment.length) / points));
  });
}
