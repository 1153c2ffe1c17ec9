import { formatDbm, formatPercent } from '../../base/format';
import { blocksOf, type Batch } from '../../lte/batch';
import { isotonic } from '../../math/isotonic';

export interface CurvePoint {
  levelDbm: number;
  pod: number;
  /** 0 where a file does not say. */
  subframes: number;
}

/** One point for each level, lowest first. */
export function pointsOf(batches: readonly Batch[]): CurvePoint[] {
  const totals = new Map<number, { ack: number; blocks: number; subframes: number }>();
  for (const batch of batches) {
    let total = totals.get(batch.levelDbm);
    if (!total) totals.set(batch.levelDbm, (total = { ack: 0, blocks: 0, subframes: 0 }));
    total.ack += batch.ack;
    total.blocks += blocksOf(batch);
    total.subframes += batch.subframes;
  }
  return [...totals]
    .map(([levelDbm, { ack, blocks, subframes }]) => ({ levelDbm, pod: ack / blocks, subframes }))
    .sort((a, b) => a.levelDbm - b.levelDbm);
}

/** The nearest curve that never falls, so that a noisy one still crosses each PoD once. */
export function monotone(points: readonly CurvePoint[]): CurvePoint[] {
  const pods = isotonic(
    points.map(({ pod }) => pod),
    points.map(({ subframes }) => subframes || 1),
  );
  return points.map((point, index) => ({ ...point, pod: pods[index]! }));
}

export interface Crossing {
  levelDbm: number;
  below: CurvePoint;
  above: CurvePoint;
  /** How far the crossing lies from `below` towards `above`, from 0 to 1. */
  share: number;
}

/** Where a monotone curve reaches a PoD, on the line between two measured points. It never extrapolates. */
export function crossingOf(curve: readonly CurvePoint[], pod: number): Crossing | null {
  const index = curve.findIndex((point) => point.pod >= pod);
  const below = curve[index - 1];
  const above = curve[index];
  if (!below || !above) return null;
  const share = (pod - below.pod) / (above.pod - below.pod);
  return { levelDbm: below.levelDbm + share * (above.levelDbm - below.levelDbm), below, above, share };
}

export const levelAt = (curve: readonly CurvePoint[], pod: number): number | null =>
  crossingOf(curve, pod)?.levelDbm ?? null;

/** Keyed by PoD in per cent; null where the curve does not get there. */
export type LevelsDbm = Record<string, number | null>;

/** `lead` says what is missing for it. */
export function whyNoCrossing(points: readonly CurvePoint[], wantedPod: number, lead: string): string {
  const [lowest, highest] = [points[0], points.at(-1)];
  if (!lowest || !highest) return 'Nothing has been measured.';
  const at = ({ pod, levelDbm }: CurvePoint) => `${formatPercent(pod)} at ${formatDbm(levelDbm, 1)}`;
  if (lowest.pod < wantedPod)
    return `${lead}: it reaches only ${at(highest)}. Go to higher levels, and check the path loss.`;
  return highest.pod < wantedPod
    ? `${lead}: it falls as the power rises. Check that the values are throughput and not an error rate.`
    : `${lead}: it is still at ${at(lowest)}. Go to lower levels.`;
}
