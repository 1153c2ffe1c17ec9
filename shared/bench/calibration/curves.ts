import { range } from '../../math/stats';
import type { Curve } from './calibration';

export const NO_CURVE: Curve = { x: [], y: [] };

/** Splits a list into at most `most` runs of neighbours, as even in length as can be. */
export function runsOf<Item>(items: readonly Item[], most: number): Item[][] {
  const count = Math.min(most, items.length);
  const edge = (run: number) => Math.floor((run * items.length) / count);
  return range(count).map((run) => items.slice(edge(run), edge(run + 1)));
}

export const curveOf = (points: readonly (readonly [x: number, y: number])[]): Curve => ({
  x: points.map(([x]) => Number(x.toPrecision(8))),
  y: points.map(([, y]) => Number(y.toPrecision(5))),
});
