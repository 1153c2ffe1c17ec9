import { median } from '../math/stats';
import type { CurvePoint } from '../methods/common/curve';
import type { PodModel } from '../model/pod';

/** Of the maximum. Under this, nothing got through. */
const NOTHING = 0.005;

/** A curve that would have had this much at a level does not read nothing there by chance. */
const SURE_SHARE = 0.15;

const STRAY_SHARE = 0.25;

/** More falls than this make a noisy curve, in which no point stands out. */
const MOST_FALLS = 0.1;

/** What the curve comes up to, whatever one stray point says. */
export const topOf = (points: readonly CurvePoint[]): number =>
  median(
    points
      .map(({ pod }) => pod)
      .sort((a, b) => b - a)
      .slice(0, 3),
  );

/** The points that read nothing though lower levels got through, and lone ones far from both their neighbours. */
export function strayPoints(points: readonly CurvePoint[]): { dropouts: CurvePoint[]; spikes: CurvePoint[] } {
  const top = topOf(points);
  const shares = points.map(({ pod }) => pod / top);
  if (points.length < 8 || !(top > 0)) return { dropouts: [], spikes: [] };
  const isSpike = (share: number, at: number) => {
    const [under, over] = [shares[at - 1] ?? 0, shares[at + 1] ?? 1];
    const isAlone = (shares[at - 2] ?? 0) < under + 0.1 && under < over + 0.1 && over < (shares[at + 2] ?? 1) + 0.1;
    return isAlone && (share > over + STRAY_SHARE || share < under - STRAY_SHARE);
  };
  let reached = 0;
  const isDropout = shares.map((share, at) => {
    // Two points in a row, so that one stray reading among the lowest levels does not count.
    reached = Math.max(reached, at < 2 ? 0 : Math.min(shares[at - 1]!, 4 * shares[at - 2]!));
    return share < NOTHING && reached > SURE_SHARE;
  });
  const isStray = shares.map((share, at) => isDropout[at]! || isSpike(share, at));
  const rest = shares.filter((_, at) => !isStray[at]);
  const falls = rest.filter((share, at) => share < rest[at - 1]! - 0.1).length;
  const sloping = rest.filter((share) => share > 0.05 && share < 0.95).length;
  if (falls > MOST_FALLS * sloping || rest.length < 0.7 * shares.length) return { dropouts: [], spikes: [] };
  return {
    dropouts: points.filter((_, at) => isDropout[at]),
    spikes: points.filter((_, at) => isStray[at] && !isDropout[at]),
  };
}

/** A fading curve is near a straight line on this scale, and bends so that the line falls too fast. */
const straightened = (share: number) => Math.log(-Math.log(share));

/** Of the maximum. A call that has dropped may still count a few blocks. */
const DEAD = 0.04;

/** Where the step is too wide for the next row to tell, a row that lacks this much of its least was cut short. */
const PART_ROW_LACKS = 0.3;

/**
 * Where the throughput falls to nothing at once and stays there, though both the model and the curve's own slope would
 * have left much of it. `last` is the lowest sound point. The call may have dropped within the row under it.
 */
export function cliffIn(points: readonly CurvePoint[], maximum: number, model: PodModel) {
  const shares = points.map(({ pod }) => pod / maximum);
  const alive = shares.findIndex((share, at) => share > DEAD && shares[at + 1]! > DEAD);
  if (alive < 1 || points.length < 5) return null;
  /** The least that the point `from` leaves at a lower one. */
  const leftAt = (lower: number, from: number) => {
    const [share, next] = [shares[from]!, shares[from + 1]];
    if (next === undefined) return 0;
    const stepDb = points[from]!.levelDbm - points[lower]!.levelDbm;
    const byModel = model.pod(model.overTisDb(Math.min(share, 0.99)) - stepDb);
    const slope =
      (straightened(share) - straightened(Math.min(next, 0.999))) /
      (points[from + 1]!.levelDbm - points[from]!.levelDbm);
    return Math.min(byModel, share < 0.98 ? Math.exp(-Math.exp(straightened(share) + Math.max(0, slope) * stepDb)) : 1);
  };
  const leavesMuch = (from: number) => leftAt(alive - 1, from) > Math.max(SURE_SHARE, 5 * shares[alive - 1]!);
  const expected = shares[alive + 1]! < 0.98 ? leftAt(alive, alive + 1) : 0;
  const isPartRow = shares[alive]! < (leavesMuch(alive + 1) ? 0.8 * expected : expected - PART_ROW_LACKS);
  const at = isPartRow ? alive + 1 : alive;
  // Among few fades, a run of zeros at the foot of a ragged curve is chance.
  const isChance = shares[at]! < model.podAtTis + 0.1 && shares.some((share, each) => share < shares[each - 1]! - 0.1);
  return (isPartRow || leavesMuch(at)) && !isChance
    ? { first: points[at - 1]!, last: points[at]!, share: shares[at]! }
    : null;
}

/** The point under a jump between two gentle slopes, in a curve that is otherwise smooth. */
export function jumpIn(points: readonly CurvePoint[]): CurvePoint | undefined {
  const top = topOf(points);
  const rises = points.map(({ pod }, at) => (points[at + 1]?.pod ?? pod) - pod);
  if (rises.some((rise) => rise < -0.03 * top)) return undefined;
  const slopeAt = (at: number) => rises[at]! / (points[at + 1]!.levelDbm - points[at]!.levelDbm);
  return points.find(
    (_, at) =>
      at + 2 < points.length &&
      (points[at - 1]?.pod ?? 0) > SURE_SHARE * top &&
      rises[at]! > STRAY_SHARE * top &&
      slopeAt(at) > 4 * Math.max(slopeAt(at - 1), slopeAt(at + 1)),
  );
}
