import { minBy, range } from '../../math/stats';

/** In the units of a drawing, with y growing downwards. */
export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export type Place = [x: number, y: number];

/** A rule at `at` on its axis, and the size of its label. */
export interface RuleLabel extends Pick<Box, 'width' | 'height'> {
  axis: 'x' | 'y';
  at: number;
}

const GAP = 2;

const overlaps = (a: Box, b: Box) =>
  a.left < b.left + b.width && b.left < a.left + a.width && a.top < b.top + b.height && b.top < a.top + a.height;

/** Whether the line between two places passes through a box, by Liang and Barsky's clipping. */
function crosses([x0, y0]: Place, [x1, y1]: Place, { left, top, width, height }: Box): boolean {
  const within = (from: number, to: number, low: number, size: number) =>
    from === to
      ? [from >= low && from <= low + size ? 0 : Infinity, Infinity]
      : [(low - from) / (to - from), (low + size - from) / (to - from)].sort((a, b) => a - b);
  const [x, y] = [within(x0, x1, left, width), within(y0, y1, top, height)];
  return Math.max(0, x[0]!, y[0]!) <= Math.min(1, x[1]!, y[1]!);
}

/** On either side of the rule, all along it: from the foot up, or from the left. */
function candidates({ axis, at, width, height }: RuleLabel, frame: Box): Box[] {
  const [right, bottom] = [frame.left + frame.width - GAP - width, frame.top + frame.height - GAP - height];
  const inside = (left: number, top: number) => ({
    left: Math.max(frame.left + GAP, Math.min(right, left)),
    top: Math.max(frame.top, Math.min(bottom, top)),
    width,
    height,
  });
  return axis === 'x'
    ? range(Math.ceil(frame.height / height)).flatMap((row) =>
        [at + GAP, at - GAP - width].map((left) => inside(left, bottom - row * (height + 1))),
      )
    : range(9).flatMap((part) =>
        [at - height - 1, at + GAP].map((top) => inside(frame.left + ((right - frame.left) * part) / 8, top)),
      );
}

/** A place for each rule's label, clear of the other labels and, as far as there is room, of curves and rules. */
export function placeLabels(labels: readonly RuleLabel[], curves: readonly Place[][], frame: Box): Box[] {
  const segments = curves.flatMap((curve) => curve.map((to, index) => [curve[index - 1] ?? to, to] as const));
  const isOnRule = (box: Box, { axis, at }: RuleLabel) =>
    axis === 'x' ? box.left < at && at < box.left + box.width : box.top < at && at < box.top + box.height;
  const placed: Box[] = [];
  const cost = (box: Box) =>
    10_000 * placed.filter((other) => overlaps(box, other)).length +
    10 * segments.filter(([from, to]) => crosses(from, to, box)).length +
    labels.filter((rule) => isOnRule(box, rule)).length;
  for (const label of labels) placed.push(minBy(candidates(label, frame), cost));
  return placed;
}
