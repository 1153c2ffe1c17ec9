import { podOf, type Batch } from '../../lte/batch';
import { coverageFactor, longRunVariance } from '../../math/correlated';
import { findZero } from '../../math/solve';
import { mean, sum } from '../../math/stats';
import { slopePerDb, type PodModel } from '../../model/pod';
import { pointsOf, type CurvePoint } from './curve';

/** A spread judged from fewer batches is too often far too small. */
export const MIN_DWELL_BATCHES = 24;

/** In so short a series, counting every chance correlation would make the interval a fifth too wide. */
export const CHANCE_SIGMAS = 1.5;

/** How far the estimate may lie beyond the levels measured, while it is still looking. */
const REACH_DB = 5;

/** The TIS at which the model expects as many blocks to be decoded as were. There is exactly one. */
export function balancedTisDbm(points: readonly CurvePoint[], model: PodModel, aimPod: number): number {
  const excess = (tisDbm: number) =>
    points.reduce((total, { levelDbm, pod, subframes }) => total + subframes * (pod - model.pod(levelDbm - tisDbm)), 0);
  const aimDb = model.overTisDb(aimPod);
  return findZero(excess, points[0]!.levelDbm - aimDb - REACH_DB, points.at(-1)!.levelDbm - aimDb + REACH_DB, 1e-3);
}

export interface Dwell {
  /** Where the curve has the PoD that was aimed at. */
  levelDbm: number;
  /** The batches that lie near enough to count, in the order measured. */
  near: Batch[];
  /** Measured less fitted PoD, for each of them. */
  residuals: number[];
  correlationLength: number;
  /** The batches scatter no more than tosses of a coin would. */
  isAtCountingLimit: boolean;
  halfWidthDb: number | null;
  /** The measured slope over the model's, with its standard error. */
  steepness: { ratio: number; error: number };
}

/**
 * Reads one level from batches that dwell around it. The model only carries each batch the short way to that level,
 * so the answer hardly depends on its shape. Null where no batches lie on both sides.
 */
export function readDwell(batches: readonly Batch[], model: PodModel, aimPod: number): Dwell | null {
  const reach = Math.min(0.33, 0.8 * (1 - aimPod));
  const [lowDb, highDb] = [model.overTisDb(aimPod - (aimPod > 0.8 ? 3 : 1) * reach), model.overTisDb(aimPod + reach)];
  let near = [...batches];
  let tisDbm = 0;
  for (let round = 0; round < 3 && near.length > 0; round++) {
    if (round > 0)
      near = batches.filter(({ levelDbm }) => levelDbm > tisDbm + lowDb - 0.1 && levelDbm < tisDbm + highDb + 0.1);
    if (near.length > 0) tisDbm = balancedTisDbm(pointsOf(near), model, aimPod);
  }
  const levelDbm = tisDbm + model.overTisDb(aimPod);
  if (!near.some((batch) => batch.levelDbm <= levelDbm) || !near.some((batch) => batch.levelDbm >= levelDbm))
    return null;

  const meanSubframes = mean(near.map(({ subframes }) => subframes));
  const expected = new Map(
    [...new Set(near.map((batch) => batch.levelDbm))].map((at) => [
      at,
      { pod: model.pod(at - tisDbm), slope: slopePerDb(model, at - tisDbm) },
    ]),
  );
  const rows = near.map((batch) => {
    const [{ pod, slope }, weight] = [expected.get(batch.levelDbm)!, batch.subframes / meanSubframes];
    return { residual: weight * (podOf([batch]) - pod), slope: weight * slope, atDbm: batch.levelDbm };
  });
  const residuals = rows.map(({ residual }) => residual);
  const podPerDb = mean(rows.map(({ slope }) => slope));
  const centreDbm = mean(rows.map(({ slope, atDbm }) => slope * atDbm)) / podPerDb;
  const levers = rows.map(({ slope, atDbm }) => slope * (atDbm - centreDbm));
  const leverage = sum(levers.map((lever) => lever * lever));
  const excess = leverage > 0 ? sum(levers.map((lever, index) => lever * residuals[index]!)) / leverage : 0;
  const left = residuals.map((residual, index) => residual - excess * levers[index]!);
  const { correlationLength, degreesOfFreedom, ...seen } = longRunVariance(left, 2, CHANCE_SIGMAS);
  const countingVariance = (aimPod * (1 - aimPod)) / meanSubframes;
  const variance = Math.max(seen.variance, countingVariance);
  const steepness = { ratio: 1 + excess, error: Math.sqrt(variance / correlationLength / leverage) };
  return {
    levelDbm,
    near,
    residuals: left,
    correlationLength,
    isAtCountingLimit: seen.variance < countingVariance,
    halfWidthDb:
      near.length < 6 ? null : (coverageFactor(degreesOfFreedom) * Math.sqrt(variance / near.length)) / podPerDb,
    steepness,
  };
}
