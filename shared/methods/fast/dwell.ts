import { formatDuration } from '../../base/format';
import { clamp } from '../../base/units';
import { podOf, type Batch } from '../../lte/batch';
import { range } from '../../math/stats';
import type { Link } from '../../model/link';
import { expectedOrder, orderOfSlope, slopePerDb, slopingModel, type PodModel } from '../../model/pod';
import { flooredAt } from '../common/budget';
import type { LevelsDbm } from '../common/curve';
import { MIN_DWELL_BATCHES, readDwell, type Dwell } from '../common/dwell-estimate';
import { orderShiftDb, orderWarnings } from '../common/model-check';
import { driftOf, driftWarning, repeatLag } from '../common/time-checks';
import { LEVEL_PERCENTS, type Reading } from '../throughput/reading';
import { dwellStillness, LONGEST_ROUND, STILL_WARNING } from '../throughput/stillness';

/** Past this many standard errors, the measured slope is believed in place of the model's. */
const SLOPE_SIGMAS = 2.5;

/** A slope that may be too flat already widens the interval, which keeps the run going until the doubt is settled. */
const DOUBT_SIGMAS = 0.9;

/** What a slope that is not the model's does to the interval. */
function slopeCheck({ steepness: { ratio, error }, halfWidthDb, near }: Dwell, link: Link) {
  const isJudged = near.length >= MIN_DWELL_BATCHES;
  const isFlatter = isJudged && 1 - ratio > DOUBT_SIGMAS * error;
  const isSure = isJudged && Math.abs(ratio - 1) > SLOPE_SIGMAS * error;
  if (!isFlatter && !isSure) return { seenDb: halfWidthDb, shiftDb: 0, warnings: [] };
  const orderAt = (sigmas: number) => orderOfSlope(slopePerDb(slopingModel(link), 0) * (ratio + sigmas * error));
  const effectiveOrder = orderAt(0);
  const shiftDb = orderShiftDb(link, Math.max(1, effectiveOrder));
  const seenDb = halfWidthDb! / clamp(ratio, 0.25, 1);
  if (!isSure) return { seenDb: Math.hypot(seenDb, shiftDb), shiftDb: 0, warnings: [] };
  const orderRange: [number, number] = [orderAt(-2), orderAt(2)];
  return { seenDb, shiftDb, warnings: orderWarnings({ effectiveOrder, orderRange }, expectedOrder(link)) };
}

/** The first of a dwell are still finding their place. */
const SETTLING_BATCHES = 2;

/** Where each batch alone puts the crossing. Far ones count too: after a drift, the near ones are all from one time. */
function crossingsOf(batches: readonly Batch[], model: PodModel): number[] {
  const podPerDb = slopePerDb(model, 0);
  return batches
    .filter(({ purpose }) => purpose === 'tis')
    .slice(SETTLING_BATCHES)
    .map((batch) => batch.levelDbm - (podOf([batch]) - model.podAtTis) / podPerDb);
}

/** What the fast method's batches say. Null until they lie on both sides of the crossing. */
export function readFast(batches: readonly Batch[], link: Link, gainPod: number, cycleDb: number): Reading | null {
  const model = slopingModel(link);
  const forTis = batches.filter((batch) => !isForGain(batch));
  const atTis = readDwell(forTis, model, model.podAtTis);
  if (!atTis) return null;
  const { levelDbm: tisDbm, near, residuals } = atTis;
  const slope = slopeCheck(atTis, link);
  const crossingsDbm = crossingsOf(batches, model);
  const drift = driftOf(crossingsDbm, range(crossingsDbm.length));
  const driftDb = drift.sure;
  const seenDb = slope.seenDb === null ? null : Math.hypot(slope.seenDb, drift.suspected / 2);
  const lag = driftDb === 0 && !atTis.isAtCountingLimit ? repeatLag(residuals, atTis.correlationLength) : null;
  const stillness = dwellStillness(forTis, atTis.steepness.ratio < 1.4);
  const isStill = stillness === 'sure' || (lag !== null && lag <= LONGEST_ROUND);
  const budget = {
    ...flooredAt(
      isStill || stillness ? null : seenDb,
      Math.max(cycleDb, lag && seenDb ? seenDb * Math.sqrt(near.length / lag) : 0),
    ),
    isDrifting: driftDb !== 0,
    misfitDb: Math.hypot(slope.shiftDb, driftDb / 2),
  };
  const atGain = readDwell(batches.filter(isForGain), model, gainPod);
  const levelsDbm: LevelsDbm = {};
  const levelUncertaintiesDb: LevelsDbm = {};
  for (const percent of LEVEL_PERCENTS) {
    // The 50 % level lies between the two sides of the dwell. A higher one needs the dwell at the gain above it.
    const overDb = model.overTisDb(percent / 100);
    const share = percent === 50 ? 0 : overDb / model.overTisDb(gainPod);
    const isCovered = share === 0 || (atGain && share <= 1);
    const [tisDb, gainDb] = [budget.statisticalDb, share === 0 ? 0 : (atGain?.halfWidthDb ?? null)];
    levelsDbm[percent] = isCovered ? tisDbm + (share === 0 ? overDb : share * (atGain!.levelDbm - tisDbm)) : null;
    levelUncertaintiesDb[percent] =
      isCovered && tisDb !== null && gainDb !== null
        ? Math.hypot((1 - share) * tisDb, share * gainDb, driftDb / 2)
        : null;
  }
  return {
    tisDbm,
    budget,
    isStill,
    levelsDbm,
    levelUncertaintiesDb,
    warnings: isStill
      ? [STILL_WARNING]
      : [
          ...slope.warnings,
          ...(driftDb === 0 ? [] : [driftWarning(driftDb)]),
          ...(lag
            ? [
                `The fading repeats after ${formatDuration((lag * near.at(-1)!.subframes) / 1000)} of subframes, so more time adds nothing. Turn the stirrers at speeds that share no factor.`,
              ]
            : []),
        ],
  };
}

export const DWELL_SUBFRAMES = { probe: 100, tis: 200, gain: 400 };

export const isForGain = ({ purpose }: Batch): boolean => purpose === 'gain';
