import { clamp } from '../../base/units';
import type { Batch } from '../../lte/batch';
import { groupBy, median } from '../../math/stats';
import { podModel } from '../../model/pod';
import { pointsOf } from '../common/curve';
import { LEVEL_RESOLUTION_DB, STRONG_LEVEL_DBM, type Procedure, type Setting } from '../common/procedure';
import { bracketOf, EDGE_RESOLUTION_DB, thresholdIn, trialSubframes } from './position-edge';
import type { SteppedSettings } from './settings';

/** Enough to hold the whole search at one position, and the thresholds of twenty before it. */
const RECENT_BATCHES = 120;

/**
 * The standard method: with the stirrers still, search for the level that gives the error rate. Each search starts
 * at the median of recent thresholds, strides out by the spread of the fading, and then halves the bracket.
 */
export const nextStepped: Procedure<SteppedSettings> = (batches, setting) => {
  const { positions, bler } = setting.plan.stepped;
  const recent = [...groupBy(batches.slice(-RECENT_BATCHES), ({ position }) => position).values()];
  const current = batches.at(-1)?.position ?? 0;
  const at = (levelDbm: number, position: number) => ({
    levelDbm: clamp(levelDbm, setting.lowestDbm, setting.highestDbm),
    subframes: trialSubframes(bler),
    purpose: 'trial' as const,
    position,
    progress: position / positions,
  });
  if (batches.length === 0) return at(setting.expectedDbm ?? STRONG_LEVEL_DBM - 20, 0);
  const levelDbm = nextTrialDbm(recent.at(-1)!, setting);
  if (levelDbm !== null) return at(levelDbm, current);
  if (current + 1 >= positions) return 'done';
  const thresholdsDbm = recent
    .slice(-20)
    .map((trials) => thresholdIn(bracketOf(pointsOf(trials), bler), bler) ?? setting.highestDbm);
  return at(median(thresholdsDbm), current + 1);
};

/** Null when this position is done. */
function nextTrialDbm(trials: Batch[], { plan, link, lowestDbm, highestDbm }: Setting<SteppedSettings>): number | null {
  const { failing, passing } = bracketOf(pointsOf(trials), plan.stepped.bler);
  if (failing && passing) {
    const middleDbm = (failing.levelDbm + passing.levelDbm) / 2;
    return passing.levelDbm - failing.levelDbm > EDGE_RESOLUTION_DB + 0.01 && middleDbm >= lowestDbm ? middleDbm : null;
  }
  // A power of two times the resolution, so that halving ends exactly there.
  const spreadDb = podModel(link).overTisDb(0.8) - podModel(link).overTisDb(0.5);
  const strideDb =
    EDGE_RESOLUTION_DB *
    2 ** (clamp(Math.round(Math.log2(spreadDb / EDGE_RESOLUTION_DB)), 1, 3) + Math.max(0, trials.length - 2));
  if (failing) return failing.levelDbm < highestDbm - LEVEL_RESOLUTION_DB ? failing.levelDbm + strideDb : null;
  return passing!.levelDbm > lowestDbm + LEVEL_RESOLUTION_DB ? passing!.levelDbm - strideDb : null;
}
