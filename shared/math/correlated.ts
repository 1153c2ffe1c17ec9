import tQuantile from '@stdlib/stats-base-dists-t-quantile';

export interface LongRunVariance {
  /** n times the variance of the mean of n consecutive values. */
  variance: number;
  /** How many consecutive values are worth one independent value. At least 1. */
  correlationLength: number;
  degreesOfFreedom: number;
}

/**
 * The spread of a time series whose neighbours are correlated. Autocovariances are summed in pairs for as long as
 * the pairs stay positive and falling (Geyer's initial monotone sequence), so no correlation time need be known.
 * A correlation under `chanceSigmas` standard errors is taken for none.
 */
export function longRunVariance(
  residuals: readonly number[],
  fittedParameters: number,
  chanceSigmas = 0,
): LongRunVariance {
  const count = residuals.length;
  const covariance = (lag: number) => {
    let total = 0;
    for (let index = lag; index < count; index++) total += residuals[index]! * residuals[index - lag]!;
    return total / count;
  };
  const plain = covariance(0);
  let total = -plain;
  let lags = 0;
  for (let previous = Infinity; lags + 1 < count / 2; lags += 2) {
    previous = Math.min(previous, covariance(lags) + covariance(lags + 1));
    if (previous <= 0) break;
    total += 2 * previous;
  }
  const correlationLength = total > plain * (1 + (2 * chanceSigmas) / Math.sqrt(count)) ? total / plain : 1;
  const freeShare = Math.max(0.1, 1 - (fittedParameters * correlationLength) / count);
  return {
    variance: (plain * correlationLength) / freeShare,
    correlationLength,
    degreesOfFreedom: Math.max(1, (count * freeShare) / correlationLength),
  };
}

/** What turns a standard error into the half-width of a 95 % interval. */
export const coverageFactor = (degreesOfFreedom: number): number => tQuantile(0.975, degreesOfFreedom);
