import { fourier, powerAt, powerOfTwoFrom } from '../../math/fourier';
import { linspace, mean, range, sum } from '../../math/stats';
import { clamp, dbToLinear, linearToDb, roundTo } from '../../base/units';
import type { ChamberCalibration, Curve } from './calibration';
import { curveOf, NO_CURVE } from './curves';
import type { ChamberSums } from './sums';

const HIGHEST_K = 1e6;
const FEWEST_FOR_RAYLEIGH = 5;
/** With enough samples any real chamber fails an exact test. A smaller gap than this does no harm. */
const HARMLESS_DISTANCE = 0.02;

/** How many independent positions the samples are worth, from how S21 correlates between positions at every lag. */
export function independentPositionsOf(samples: Float32Array[], independentFrequencies: number): number {
  const positions = samples.length;
  const size = powerOfTwoFrom(2 * positions);
  const spectrum = new Float64Array(2 * size);
  for (let column = 0; column < samples[0]!.length; column += 2) {
    const series = new Float64Array(2 * size);
    for (const part of [0, 1]) {
      const centre = mean(samples.map((sample) => sample[column + part]!));
      samples.forEach((sample, position) => (series[2 * position + part] = sample[column + part]! - centre));
    }
    const power = sum(series.map((value) => value * value));
    if (power < 1e-24) continue;
    const transformed = fourier(series, 'transform');
    for (let bin = 0; bin < size; bin++) spectrum[2 * bin]! += powerAt(transformed, bin) / power;
  }
  const lags = fourier(spectrum, 'inverseTransform');
  if (!(lags[0]! > 0)) return 1;
  const overlapAbove = (chance: number) => {
    let overlap = 1;
    for (let lag = 1; lag < positions; lag++) {
      const scale = positions / (positions - lag) / lags[0]!;
      // Taking out the mean gives independent positions a correlation of -1 / (n - 1).
      const re = (lags[2 * lag]! * scale * (positions - 1) + 1) / positions;
      const squared = Math.min(1, re * re + (lags[2 * lag + 1]! * scale) ** 2);
      if (squared > Math.min(0.9, chance / ((positions - lag) * independentFrequencies)))
        overlap += 2 * (1 - lag / positions) * squared;
    }
    return overlap;
  };
  // Only lags that stand out from chance count, and chance is wider where the positions overlap.
  return clamp(positions / overlapAbove(6 * Math.sqrt(overlapAbove(12))), 1, positions);
}

/** Unstirred over stirred power, less the 1 / positions that a mean of stirred samples shows by chance. */
export function kFactorOf(
  sums: ChamberSums,
  independentPositions: number,
  independentFrequencies: number,
): Pick<ChamberCalibration, 'kFactorDb' | 'kFactorIsBound'> {
  const positions = sums.samples.length;
  if (positions < 2) return { kFactorDb: null, kFactorIsBound: false };
  const unstirred = sum(range(sums.power.length).map((point) => powerAt(sums.s21, point))) / positions ** 2;
  const independent = Math.max(2, independentPositions);
  const stirred = Math.max(unstirred / HIGHEST_K, (sum(sums.power) / positions - unstirred) / (1 - 1 / independent));
  const k = unstirred / stirred - 1 / independent;
  const least = 2 / (independent * Math.sqrt(independentFrequencies));
  return { kFactorDb: roundTo(linearToDb(Math.max(k, least)), 2), kFactorIsBound: k < least };
}

/** Kolmogorov and Smirnov's test of each frequency's power over its own mean. */
export function rayleighCheck(
  samples: Float32Array[],
  independentSamples: number,
): { rayleigh: ChamberCalibration['rayleigh']; distribution: Curve } {
  const positions = samples.length;
  const ratios = Float64Array.from(
    range(samples[0]!.length / 2).flatMap((column) => {
      const powers = samples.map((sample) => powerAt(sample, column));
      const level = mean(powers);
      return level > 0 ? powers.map((power) => power / level) : [];
    }),
  ).sort();
  if (positions < FEWEST_FOR_RAYLEIGH || ratios.length === 0) return { rayleigh: null, distribution: NO_CURVE };
  // Over the mean of its own n samples, an exponential power follows this law exactly.
  const expected = (ratio: number) => 1 - Math.max(0, 1 - ratio / positions) ** (positions - 1);
  const distance = ratios.reduce(
    (most, ratio, rank) => Math.max(most, Math.abs((rank + 0.5) / ratios.length - expected(ratio))),
    0,
  );
  const limit = Math.max(HARMLESS_DISTANCE, 1.36 / Math.sqrt(independentSamples));
  const shareUnder = (ratio: number) => (ratios.findLastIndex((each) => each <= ratio) + 1) / ratios.length;
  const points = linspace(-30, 10, 41).map((levelDb) => [levelDb, shareUnder(dbToLinear(levelDb))] as const);
  return {
    rayleigh: { distance: roundTo(distance, 4), limit: roundTo(limit, 4), passes: distance <= limit },
    distribution: curveOf(points.filter(([, share]) => share > 0)),
  };
}
