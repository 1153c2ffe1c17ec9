import { clamp } from '../../base/units';
import { subframesOf, type BatchPurpose } from '../../lte/batch';
import { mean, minBy } from '../../math/stats';
import { batchSubframes } from '../common/batch-length';
import { endingOf } from '../common/budget';
import { pointsOf } from '../common/curve';
import { balancedTisDbm, MIN_DWELL_BATCHES } from '../common/dwell-estimate';
import { isOutOfTime, LEVEL_RESOLUTION_DB, type Procedure } from '../common/procedure';
import { dwellPurpose, readStreamLevels, STREAM_PERCENTS } from './reading';

const FIRST_PROBE_DBM = -70;
const PROBE = { subframes: 100, strideDb: 7 };

/** The curve is flatter at 95 %, so that level is asked to be known less well. Its errors are few, so their spread takes more batches to judge. */
const DWELLS = {
  70: { subframes: 200, straddle: 0.1, targetRatio: 1, leastBatches: MIN_DWELL_BATCHES },
  95: { subframes: 400, straddle: 0.015, targetRatio: 2, leastBatches: 2 * MIN_DWELL_BATCHES },
};

/** Batches at each level in a row, so that both are known early and give the slope. */
const TURN = 12;

/** Finds the slope in a few strides, and then dwells at the two levels until each is as certain as the plan asks. */
export const nextForStreams: Procedure = (batches, setting) => {
  const { lowestDbm, highestDbm, plan } = setting;
  const points = pointsOf(batches);
  const at = (levelDbm: number, purpose: BatchPurpose, subframes: number, progress = 0) => ({
    levelDbm: clamp(levelDbm, lowestDbm, highestDbm),
    subframes,
    purpose,
    progress,
  });
  const [bottom, top] = [points[0], points.at(-1)];
  if (!bottom || !top) return at(setting.expectedDbm ?? FIRST_PROBE_DBM, 'probe', PROBE.subframes);
  if (points.every(({ pod }) => pod > 0.9) && bottom.levelDbm > lowestDbm + LEVEL_RESOLUTION_DB)
    return at(bottom.levelDbm - PROBE.strideDb, 'probe', PROBE.subframes);
  // One stream alone gives a half, so only more than that shows the way to the two levels.
  if (points.every(({ pod }) => pod < 0.55)) {
    const isAtTop = top.levelDbm >= highestDbm - LEVEL_RESOLUTION_DB;
    return isAtTop && top.subframes > 10 * PROBE.subframes
      ? 'no-crossing'
      : at(top.levelDbm + PROBE.strideDb, 'probe', PROBE.subframes);
  }

  const { model, dwells } = readStreamLevels(batches);
  const levels = STREAM_PERCENTS.map((percent, index) => {
    const own = batches.filter(({ purpose }) => purpose === dwellPurpose(percent));
    const dwell = dwells[index];
    const settled = Math.min(own.length, dwell?.near.length ?? 0) / DWELLS[percent].leastBatches;
    const targetDb = DWELLS[percent].targetRatio * plan.targetUncertaintyDb;
    // The estimate can leave all near batches on one side for a moment, which is no reason to give up.
    const atTop = own.filter(({ levelDbm }) => levelDbm >= highestDbm - LEVEL_RESOLUTION_DB).length;
    const isOutOfReach = !dwell && (atTop >= MIN_DWELL_BATCHES || own.length >= 16 * MIN_DWELL_BATCHES);
    return {
      percent,
      own,
      dwell,
      settled,
      isOutOfReach,
      done: Math.min(settled, (targetDb / (dwell?.halfWidthDb ?? Infinity)) ** 2),
    };
  });
  const [low, high] = levels as [(typeof levels)[0], (typeof levels)[0]];
  if (low.isOutOfReach || (!low.dwell && isOutOfTime(batches, setting))) return 'no-crossing';
  if (isOutOfTime(batches, setting)) return 'time-limit';

  // The whole budget says when the 70 % level is done, but there is no need to ask while it is far from that.
  const analysis = low.settled >= 1 && (low.done >= 1 || batches.length % TURN === 0) ? setting.analyse(batches) : null;
  if (analysis?.isStill) return 'cannot-improve';
  const ending = analysis && endingOf(analysis.budget, plan.targetUncertaintyDb);
  const open = [!ending && low, high.done < 1 && !high.isOutOfReach && high].filter((level) => level !== false);
  if (open.length === 0) return ending!;

  const { percent, own, dwell, settled } = minBy(open, (level) => Math.floor(level.own.length / TURN));
  const { subframes, straddle } = DWELLS[percent];
  const pod = percent / 100;
  const middleDbm =
    settled >= 1
      ? dwell!.levelDbm - model.overTisDb(pod)
      : balancedTisDbm(pointsOf(own.length < 4 ? batches : own), model, pod);
  const levelDbm = middleDbm + model.overTisDb(pod + (own.length % 2 ? straddle : -straddle));
  const length = batchSubframes(subframes, setting, subframesOf(own) / TURN);
  return at(levelDbm, dwellPurpose(percent), length, 0.98 * mean(levels.map(({ done }) => Math.min(1, done))));
};
