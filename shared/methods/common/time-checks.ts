import { formatDb } from '../../base/format';
import { longRunVariance } from '../../math/correlated';
import { mean, sum } from '../../math/stats';

// These tests run again and again while a measurement goes on, so their bounds lie well past the usual two standard errors.
const DRIFT_SIGMAS = 3.4;
const DOUBT_SIGMAS = 1.6;
const REPEAT_SIGMAS = 5.5;

/** A few of the tester's own steps. */
const LEAST_DRIFT_DB = 0.3;

const MIN_LAG = 6;
const MAX_LAG = 5000;
const MIN_OVERLAP = 24;

/** The change from first to last that a straight line through residuals in dB shows. It is `sure`, `suspected`, or neither. */
export function driftOf(residuals: readonly number[], times: readonly number[]): { sure: number; suspected: number } {
  if (residuals.length < 12) return { sure: 0, suspected: 0 };
  const centre = mean(times);
  const offsets = times.map((time) => time - centre);
  const spread = sum(offsets.map((offset) => offset * offset));
  const slope = sum(offsets.map((offset, index) => offset * residuals[index]!)) / spread;
  const level = mean(residuals);
  const { variance, degreesOfFreedom } = longRunVariance(
    residuals.map((residual, index) => residual - level - slope * offsets[index]!),
    2,
  );
  const sigmas = Math.abs(slope) / Math.sqrt(variance / spread) / (1 + 2 / degreesOfFreedom);
  const change = slope * Math.sqrt((12 * spread) / times.length);
  if (Math.abs(change) < LEAST_DRIFT_DB) return { sure: 0, suspected: 0 };
  return sigmas > DRIFT_SIGMAS
    ? { sure: change, suspected: 0 }
    : { sure: 0, suspected: sigmas > DOUBT_SIGMAS ? change : 0 };
}

export const driftWarning = (driftDb: number): string =>
  `TIS ${driftDb > 0 ? 'rose' : 'fell'} by about ${formatDb(Math.abs(driftDb), 1)} during the measurement, and the ± covers that. Let the device warm up, and look for a loose cable.`;

/** After how many batches the same fades come again, or null. A cycle is no whole number of batches, so two lags share it. */
export function repeatLag(residuals: readonly number[], correlationLength: number): number | null {
  const count = residuals.length;
  const variance = mean(residuals.map((residual) => residual * residual));
  for (let lag = MIN_LAG, before = 0; lag <= Math.min(MAX_LAG, count - MIN_OVERLAP); lag++) {
    let total = 0;
    for (let index = lag; index < count; index++) total += residuals[index]! * residuals[index - lag]!;
    const sigmas = total / (variance * Math.sqrt((count - lag) * correlationLength));
    if (Math.max(sigmas, (sigmas + before) / Math.SQRT2) > REPEAT_SIGMAS) return lag;
    before = sigmas;
  }
  return null;
}
