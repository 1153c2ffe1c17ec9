import { clamp } from '../../base/units';
import type { Batch } from '../../lte/batch';
import { minBy } from '../../math/stats';
import { podModel } from '../../model/pod';
import { batchSubframes } from '../common/batch-length';
import { crossingOf, monotone, pointsOf, type Crossing, type CurvePoint } from '../common/curve';
import {
  BATCH_SUBFRAMES,
  LEVEL_RESOLUTION_DB,
  STRONG_LEVEL_DBM,
  type BatchRequest,
  type Procedure,
  type Setting,
} from '../common/procedure';
import { readOffHalfWidthDb } from '../common/read-off-spread';
import { judge } from '../throughput/judge';
import type { SweepSettings } from './settings';

const COARSE_STEP_DB = 4;
const FULL = 0.98;
const EMPTY = 0.02;

/** Subframes for a point that lies flat at the top or the bottom, and for the others after the first and second pass. */
const FLAT_SUBFRAMES = 400;
const PASS_SUBFRAMES = [2000, 4000];

const requestAt = (levelDbm: number, progress: number, setting: Setting): BatchRequest => ({
  levelDbm,
  subframes: batchSubframes(BATCH_SUBFRAMES, setting, PASS_SUBFRAMES[0]! / 2),
  purpose: 'curve',
  progress,
});

/** Two passes draw the whole curve, from full throughput down to none. Null when they are done. */
export function nextOfCurve(batches: readonly Batch[], setting: Setting<SweepSettings>): BatchRequest | null {
  const points = pointsOf(batches);
  for (const [pass, subframes] of PASS_SUBFRAMES.entries()) {
    const levelDbm = nextInPass(points, subframes, setting);
    if (levelDbm === null) continue;
    const podAbove = points.find((point) => point.levelDbm > levelDbm)?.pod ?? 1;
    return requestAt(levelDbm, 0.4 * (pass + 0.5 * (1 - podAbove) + 0.5 * shareDone(points, subframes)), setting);
  }
  return null;
}

/** The paper's measurement: the curve, and then more batches on either side of PoD(1) until TIS is as certain as the plan asks. */
export const nextSweep: Procedure<SweepSettings> = (batches, setting) => {
  const ofCurve = nextOfCurve(batches, setting);
  if (ofCurve) return ofCurve;
  const points = pointsOf(batches);
  const curve = monotone(points);
  const { podAtTis } = podModel(setting.link);
  const crossing = crossingOf(curve, podAtTis);
  if (!crossing) return 'no-crossing';
  const { targetUncertaintyDb } = setting.plan;
  const halfWidthDb = readOffHalfWidthDb(curve, batches, podAtTis) ?? Infinity;
  const ending = judge(batches, setting, halfWidthDb);
  if (ending) return ending;
  const levelDbm = refinementDbm(curve, crossing, batches);
  return requestAt(
    Math.max(levelDbm, setting.lowestDbm),
    0.8 + 0.2 * Math.min(0.98, (targetUncertaintyDb / halfWidthDb) ** 2),
    setting,
  );
};

/** Fine enough for a straight line to follow the curve between two points. */
function stepDbOf({ plan, link }: Setting<SweepSettings>): number {
  const model = podModel(link);
  const riseDb = model.overTisDb(0.9) - model.overTisDb(0.1);
  return plan.sweep.stepDb ?? (riseDb > 5 ? 1 : 0.5);
}

/** A whole number of coarse steps from the usual start, so that the points lie where they would have anyway. */
function fullThroughputDbm({ expectedDbm, link }: Setting<SweepSettings>): number {
  if (expectedDbm === null) return STRONG_LEVEL_DBM;
  const fullDbm = expectedDbm + podModel(link).overTisDb(0.999) + COARSE_STEP_DB;
  return STRONG_LEVEL_DBM - COARSE_STEP_DB * Math.max(0, Math.floor((STRONG_LEVEL_DBM - fullDbm) / COARSE_STEP_DB));
}

/** The highest level that still needs a batch, or null when the pass is done. */
function nextInPass(points: readonly CurvePoint[], subframes: number, setting: Setting<SweepSettings>): number | null {
  const { startDbm, stopDbm = -Infinity } = setting.plan.sweep;
  const { highestDbm } = setting;
  const lowestDbm = Math.max(setting.lowestDbm, stopDbm);
  const top = points.at(-1);
  if (!top) return clamp(startDbm ?? Math.max(fullThroughputDbm(setting), stopDbm), setting.lowestDbm, highestDbm);
  if (startDbm === undefined && top.pod < FULL && top.levelDbm < highestDbm - LEVEL_RESOLUTION_DB) {
    return Math.min(highestDbm, top.levelDbm + COARSE_STEP_DB);
  }
  const stepDb = stepDbOf(setting);
  const coarseDb = startDbm === undefined ? stepDb * Math.round(COARSE_STEP_DB / stepDb) : stepDb;
  for (let index = points.length - 1; index >= 0; index--) {
    const [below, point] = [points[index - 1], points[index]!];
    // One long fade can empty a point on the slope, so a point is flat only beside another that nearly is.
    const isFlat =
      (point.pod === 0 && (points[index + 1]?.pod ?? 0) < 2 * EMPTY) || (point.pod === 1 && (below?.pod ?? 1) === 1);
    const isReachable = point.levelDbm > setting.lowestDbm - LEVEL_RESOLUTION_DB;
    if (isReachable && point.subframes < (isFlat ? FLAT_SUBFRAMES : subframes)) return point.levelDbm;
    if (point.pod < EMPTY) continue;
    const nextDbm = Math.max(lowestDbm, point.levelDbm - (!below && point.pod >= FULL ? coarseDb : stepDb));
    const isOpen = !below || (below.pod < FULL && nextDbm > below.levelDbm + stepDb / 2);
    if (isOpen && nextDbm < point.levelDbm - 0.9 * LEVEL_RESOLUTION_DB) return nextDbm;
  }
  return null;
}

function shareDone(points: readonly CurvePoint[], subframes: number): number {
  const sloping = points.filter(({ pod }) => pod > 0 && pod < 1);
  return sloping.filter((point) => point.subframes >= subframes).length / Math.max(12, sloping.length);
}

/** Where one more batch narrows the read-off most. One in five goes to the 90 % level, which the gain is read from. */
function refinementDbm(curve: readonly CurvePoint[], atTis: Crossing, batches: readonly Batch[]): number {
  const { below, above, share } = (batches.length % 5 === 0 && crossingOf(curve, 0.9)) || atTis;
  const gapDb = above.levelDbm - below.levelDbm;
  if (above.pod - below.pod > 0.4 && gapDb > 2.5 * LEVEL_RESOLUTION_DB) return below.levelDbm + gapDb / 2;
  const weightOf = (point: CurvePoint) => Math.max(0.2, point === above ? share : 1 - share);
  return minBy([below, above], (point) => point.subframes / weightOf(point)).levelDbm;
}
