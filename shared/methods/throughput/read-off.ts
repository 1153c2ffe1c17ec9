import { formatDbm } from '../../base/format';
import { podOf, type Batch } from '../../lte/batch';
import { groupBy, mean } from '../../math/stats';
import type { Link } from '../../model/link';
import { expectedOrder, podModel, podModelOfOrder, slopePerDb, slopingModel } from '../../model/pod';
import { flooredAt } from '../common/budget';
import { crossingOf, type Crossing, type CurvePoint } from '../common/curve';
import { orderShiftDb, orderWarnings } from '../common/model-check';
import { readLevels, readOffHalfWidthDb } from '../common/read-off-spread';
import { driftOf, driftWarning } from '../common/time-checks';
import { fitCurve, type FreeFit } from './fit';
import { scatterHalfWidthDb } from './point-scatter';
import { LEVEL_PERCENTS, type Reading } from './reading';
import { STILL_WARNING, sweepLooksStill } from './stillness';

export interface WholeCurve {
  points: readonly CurvePoint[];
  /** The same points, made monotone. */
  curve: readonly CurvePoint[];
  batches: readonly Batch[];
  link: Link;
  fit: FreeFit | null;
  cycleDb: number;
  /** Independent ones behind a curve that has no batches. */
  positions: number;
}

/** TIS is the power at which the curve crosses PoD(1) (Hussain 2015, eq. 11). */
export function readOff({ points, curve, batches, link, fit, cycleDb, positions }: WholeCurve): Reading | null {
  const { podAtTis } = podModel(link);
  const crossing = crossingOf(curve, podAtTis);
  if (!crossing) return null;
  const halfWidthDb = (pod: number) =>
    batches.length > 0
      ? readOffHalfWidthDb(curve, batches, pod)
      : scatterHalfWidthDb({ points, curve }, slopingModel(link), pod, positions);
  const order = orderToExpect(link, points, crossing.levelDbm);
  const isStill = sweepLooksStill(batches, fit !== null && fit.effectiveOrder < Math.min(60, 2 * order));
  const slopeWarnings = fit ? orderWarnings(fit, order) : [];
  const shiftDb = fit && slopeWarnings.length > 0 ? orderShiftDb(link, Math.max(1, fit.effectiveOrder)) : 0;
  const driftDb = fit ? driftDbOf(batches, slopePerDb(podModelOfOrder(fit.effectiveOrder), 0)) : 0;
  return {
    tisDbm: crossing.levelDbm,
    budget: {
      ...flooredAt(isStill ? null : halfWidthDb(podAtTis), cycleDb),
      isDrifting: driftDb !== 0,
      misfitDb: Math.hypot(shiftDb, driftDb / 2),
    },
    isStill,
    ...readLevels(curve, LEVEL_PERCENTS, (pod) => {
      const seenDb = halfWidthDb(pod);
      return seenDb === null ? null : Math.hypot(Math.max(seenDb, cycleDb), driftDb / 2);
    }),
    warnings: isStill
      ? [STILL_WARNING]
      : [...curveWarnings(points, curve, crossing), ...slopeWarnings, ...(driftDb ? [driftWarning(driftDb)] : [])],
  };
}

/** A real receiver's curve is not quite of any one order, so the same fit is made to the model at the same levels. */
function orderToExpect(link: Link, points: readonly CurvePoint[], tisDbm: number): number {
  const order = expectedOrder(link);
  if (!link.receiver) return order;
  const modelled = points.map((point) => ({ ...point, pod: podModel(link).pod(point.levelDbm - tisDbm) }));
  return fitCurve(modelled, [], { tisDbm, order })?.effectiveOrder ?? order;
}

/** Each batch on the slope is set against the others at its own level, so the shape of the curve plays no part. */
function driftDbOf(batches: readonly Batch[], podPerDb: number): number {
  const levels = groupBy(batches.entries(), ([, { levelDbm }]) => levelDbm);
  const rows = [...levels.values()].flatMap((group) => {
    const [pod, middle] = [podOf(group.map(([, batch]) => batch)), mean(group.map(([index]) => index))];
    if (Math.abs(pod - 0.5) > 0.3) return [];
    return group.map(([index, batch]) => ({
      index,
      residual: (pod - podOf([batch])) / podPerDb,
      time: index - middle,
    }));
  });
  rows.sort((a, b) => a.index - b.index);
  return driftOf(
    rows.map(({ residual }) => residual),
    rows.map(({ time }) => time),
  ).sure;
}

function curveWarnings(points: readonly CurvePoint[], curve: readonly CurvePoint[], crossing: Crossing): string[] {
  const warnings: string[] = [];
  const { below, above } = crossing;
  if (above.levelDbm - below.levelDbm > 3 || above.pod - below.pod > 0.6) {
    warnings.push(
      `TIS is interpolated across a wide gap, from ${formatDbm(below.levelDbm, 1)} to ${formatDbm(above.levelDbm, 1)}. Use a finer step.`,
    );
  }
  const outlier = points.find(({ pod }, index) => Math.abs(pod - curve[index]!.pod) > 0.2);
  if (outlier) {
    warnings.push(
      `The curve is far from monotonic near ${formatDbm(outlier.levelDbm, 1)}. Check for a dropped call or interference.`,
    );
  }
  return warnings;
}
