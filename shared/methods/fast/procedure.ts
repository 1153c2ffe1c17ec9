import { clamp } from '../../base/units';
import { subframesOf, type Batch } from '../../lte/batch';
import { slopePerDb, slopingModel } from '../../model/pod';
import { batchSubframes } from '../common/batch-length';
import { pointsOf } from '../common/curve';
import { balancedTisDbm, MIN_DWELL_BATCHES, readDwell } from '../common/dwell-estimate';
import { cycleFloorDb } from '../common/fixed-terms';
import {
  isOutOfTime,
  LEVEL_RESOLUTION_DB,
  type BatchRequest,
  type Ending,
  type Procedure,
  type Setting,
} from '../common/procedure';
import { judge } from '../throughput/judge';
import { DWELL_SUBFRAMES, isForGain } from './dwell';
import type { FastSettings } from './settings';

const FIRST_PROBE_DBM = -70;
const PROBE_STRIDE_DB = 7;

/** Batches go this much PoD above and below the crossing in turn. That costs about 5 % in time, and shows the slope. */
const STRADDLE = 0.16;

/** A curve this steep is done in the fewest batches allowed, so it can afford a better look at its slope. */
const STEEP = { podPerDb: 0.38, straddle: 0.26 };

/** The curve is flatter at the level that the gain is read from, so it is asked to be known less well. */
const GAIN_TARGET_RATIO = 2;

const reachable = (levelDbm: number, { lowestDbm, highestDbm }: Setting<FastSettings>) =>
  clamp(levelDbm, lowestDbm, highestDbm);

/** Finds the crossing in a few strides, and stays there until TIS is as certain as the plan asks or the bench allows. */
export const nextFast: Procedure<FastSettings> = (batches, setting) => {
  const share = setting.plan.fast.dwellAtGain ? 0.5 : 1;
  const atTis = dwellAtTis(
    batches.filter((batch) => !isForGain(batch)),
    setting,
  );
  if (typeof atTis !== 'string') return { ...atTis, progress: share * atTis.progress };
  if (share === 1 || atTis === 'no-crossing' || isOutOfTime(batches, setting)) return atTis;
  return dwellAtGain(batches, setting) ?? atTis;
};

function dwellAtTis(batches: readonly Batch[], setting: Setting<FastSettings>): BatchRequest | Ending {
  const points = pointsOf(batches);
  const probe = (levelDbm: number) => ({
    levelDbm: reachable(levelDbm, setting),
    subframes: DWELL_SUBFRAMES.probe,
    purpose: 'probe' as const,
    progress: 0,
  });
  const [bottom, top] = [points[0], points.at(-1)];
  if (!bottom || !top) return probe(setting.expectedDbm ?? FIRST_PROBE_DBM);
  if (points.every(({ pod }) => pod > 0.9) && bottom.levelDbm > setting.lowestDbm + LEVEL_RESOLUTION_DB)
    return probe(bottom.levelDbm - PROBE_STRIDE_DB);
  if (points.every(({ pod }) => pod < 0.05) && top.levelDbm < setting.highestDbm - LEVEL_RESOLUTION_DB)
    return probe(top.levelDbm + PROBE_STRIDE_DB);

  const model = slopingModel(setting.link);
  const tisDbm = balancedTisDbm(points, model, model.podAtTis);
  const outcome = isTimeToLook(batches, setting) ? look(batches, setting) : 0;
  if (typeof outcome === 'string') return outcome;
  // Until a probe has met the slope, the next one halves the gap.
  if (batches.length < 8 && points.every(({ pod }) => Math.abs(pod - 0.5) > 0.48)) return probe(tisDbm);
  const straddle = slopePerDb(model, 0) > STEEP.podPerDb ? STEEP.straddle : STRADDLE;
  const sideDb = model.overTisDb(model.podAtTis + (batches.length % 2 ? straddle : -straddle));
  return {
    levelDbm: reachable(tisDbm + sideDb, setting),
    subframes: dwellSubframes('tis', batches, setting),
    purpose: 'tis',
    progress: outcome,
  };
}

/** About what one independent state of the field lasts, until the dwell itself shows more. */
const SUBFRAMES_PER_SAMPLE = 50;

/** A dwell needs its least number of batches whatever their length, so a short one gains nothing from long batches. */
function dwellSubframes(purpose: 'tis' | 'gain', own: readonly Batch[], setting: Setting<FastSettings>): number {
  const expected = SUBFRAMES_PER_SAMPLE * (cycleFloorDb(setting.link, 1) / setting.plan.targetUncertaintyDb) ** 2;
  return batchSubframes(DWELL_SUBFRAMES[purpose], setting, Math.max(expected, subframesOf(own)) / MIN_DWELL_BATCHES);
}

/** A long dwell changes little from one batch to the next. */
const isTimeToLook = (batches: readonly Batch[], setting: Setting<FastSettings>) =>
  batches.length % (batches.length < 64 ? 1 : batches.length < 512 ? 4 : 12) === 0 || isOutOfTime(batches, setting);

/** Why to stop, or else the share of the work that is done. */
function look(batches: readonly Batch[], setting: Setting<FastSettings>): Ending | number {
  const model = slopingModel(setting.link);
  const dwell = readDwell(batches, model, model.podAtTis);
  if (!dwell) return batches.length >= 8 * MIN_DWELL_BATCHES || isOutOfTime(batches, setting) ? 'no-crossing' : 0;
  const [seenDb, settled] = [dwell.halfWidthDb ?? Infinity, dwell.near.length / MIN_DWELL_BATCHES];
  // Under a quick drift, few batches are ever near the estimate.
  const isDue = settled >= 1 || batches.length >= 2 * MIN_DWELL_BATCHES;
  const ending = isDue ? judge(batches, setting, seenDb) : isOutOfTime(batches, setting) ? 'time-limit' : null;
  return ending ?? Math.min(0.98, settled, (setting.plan.targetUncertaintyDb / seenDb) ** 2);
}

/** Null when that level is known well enough, or cannot be reached. */
function dwellAtGain(batches: readonly Batch[], setting: Setting<FastSettings>): BatchRequest | null {
  const { link, plan } = setting;
  const model = slopingModel(link);
  const gainPod = plan.gainPercent / 100;
  const own = batches.filter(isForGain);
  const dwell = readDwell(own, model, gainPod);
  const settled = (dwell?.near.length ?? 0) / MIN_DWELL_BATCHES;
  const done = Math.min(
    settled,
    ((GAIN_TARGET_RATIO * plan.targetUncertaintyDb) / (dwell?.halfWidthDb ?? Infinity)) ** 2,
  );
  // The first few may well hold no error at all, so the batches at TIS steady the start.
  const tisDbm = balancedTisDbm(pointsOf(own.length < 4 ? batches : own), model, gainPod);
  const levelDbm =
    (settled >= 1 ? dwell!.levelDbm - model.overTisDb(gainPod) : tisDbm) +
    model.overTisDb(gainPod + (own.length % 2 ? 0.3 : -0.3) * (1 - gainPod));
  if (done >= 1 || (levelDbm > setting.highestDbm && !dwell && own.length >= MIN_DWELL_BATCHES)) return null;
  return {
    levelDbm: reachable(levelDbm, setting),
    subframes: dwellSubframes('gain', own, setting),
    purpose: 'gain',
    progress: 0.5 + 0.5 * done,
  };
}
