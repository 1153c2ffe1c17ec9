import { addPowers, fourier, powerOfTwoFrom, totalPowerOf } from '../../math/fourier';
import { linspace, sum } from '../../math/stats';
import { clamp, dbToLinear, linearToDb, roundTo } from '../../base/units';
import type { ChamberCalibration, Curve } from './calibration';
import { curveOf, NO_CURVE } from './curves';
import type { ChamberSums } from './sums';

const HIGHEST_K = 1e6;
const FEWEST_FOR_RAYLEIGH = 5;
/** With enough samples any real chamber fails an exact test. A smaller gap than this does no harm. */
const HARMLESS_DISTANCE = 0.02;

interface Overlap {
  independentPositions: number;
  /** How the power correlates from one position to the next. 0 unless that stands out from chance. */
  neighbourCorrelation: number;
}

/** How many independent positions the samples are worth, from how they correlate between positions at every lag. */
export function independentPositionsOf(
  samples: Float32Array[],
  independentFrequencies: number,
  quantity: 'field' | 'power',
): Overlap {
  const positions = samples.length;
  const lags = autocorrelationOf(samples, quantity);
  if (!(lags[0]! > 0)) return { independentPositions: 1, neighbourCorrelation: 0 };
  const powerCorrelation = (lag: number, chance: number) => {
    const scale = positions / (positions - lag) / lags[0]!;
    // Taking out the mean gives independent positions a correlation of -1 / (n - 1).
    const re = (lags[2 * lag]! * scale * (positions - 1) + 1) / positions;
    const squared = Math.min(1, re * re + (lags[2 * lag + 1]! * scale) ** 2);
    const byChance = chance / ((positions - lag) * independentFrequencies);
    // A Rayleigh power correlates as the square of its field. Read from powers, chance has a longer tail.
    if (quantity === 'power') return re > 0 && squared > Math.min(0.9, 1.5 * byChance) ? Math.min(1, re) : 0;
    return squared > Math.min(0.9, byChance) ? squared : 0;
  };
  const overlapAbove = (chance: number) => {
    let overlap = 1;
    for (let lag = 1; lag < positions; lag++) overlap += 2 * (1 - lag / positions) * powerCorrelation(lag, chance);
    return overlap;
  };
  // Only lags that stand out from chance count, and chance is wider where the positions overlap.
  const chance = 6 * Math.sqrt(overlapAbove(12));
  return {
    independentPositions: clamp(positions / overlapAbove(chance), 1, positions),
    neighbourCorrelation: powerCorrelation(1, chance),
  };
}

/** Against the lag between positions, summed over the sampled frequencies, each with the same weight. */
function autocorrelationOf(samples: Float32Array[], quantity: 'field' | 'power'): Float64Array {
  const positions = samples.length;
  const size = powerOfTwoFrom(2 * positions);
  const powers = new Float64Array(size);
  const [series, transformed] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  for (let column = 0; column < samples[0]!.length / 2; column++) {
    copyColumn(samples, column, quantity, series);
    const { total, power } = takeOutMean(series, positions);
    if (power < (quantity === 'field' ? 1e-24 : 1e-16 * total * total) || power === 0) continue;
    addPowers(powers, fourier(series, 'transform', transformed), 1 / power);
  }
  const spectrum = new Float64Array(2 * size);
  powers.forEach((power, bin) => (spectrum[2 * bin] = power));
  return fourier(spectrum, 'inverseTransform');
}

/** One frequency's samples, position by position. A power stands as a real part. */
function copyColumn(samples: Float32Array[], column: number, quantity: 'field' | 'power', series: Float64Array): void {
  const isField = quantity === 'field';
  for (let position = 0; position < samples.length; position++) {
    const re = samples[position]![2 * column]!;
    const im = samples[position]![2 * column + 1]!;
    series[2 * position] = isField ? re : re * re + im * im;
    series[2 * position + 1] = isField ? im : 0;
  }
}

/** Gives the total of the real parts before, and the power that is left. */
function takeOutMean(series: Float64Array, count: number): { total: number; power: number } {
  let re = 0;
  let im = 0;
  let power = 0;
  for (let at = 0; at < 2 * count; at += 2) {
    re += series[at]!;
    im += series[at + 1]!;
  }
  for (let at = 0; at < 2 * count; at += 2)
    power += (series[at]! -= re / count) ** 2 + (series[at + 1]! -= im / count) ** 2;
  return { total: re, power };
}

/** Unstirred over stirred power, less the 1 / positions that a mean of stirred samples shows by chance. */
export function kFactorOf(
  sums: ChamberSums,
  independentPositions: number,
  independentFrequencies: number,
): Pick<ChamberCalibration, 'kFactorDb' | 'kFactorIsBound'> {
  const positions = sums.samples.length;
  if (positions < 2) return { kFactorDb: null, kFactorIsBound: false };
  const unstirred = totalPowerOf(sums.s21) / positions ** 2;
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
  const ratios = sortedRatiosOf(samples);
  if (positions < FEWEST_FOR_RAYLEIGH || ratios.length === 0) return { rayleigh: null, distribution: NO_CURVE };
  // Over the mean of its own n samples, an exponential power follows this law exactly.
  const expected = (ratio: number) => 1 - Math.max(0, 1 - ratio / positions) ** (positions - 1);
  let distance = 0;
  for (let rank = 0; rank < ratios.length; rank++)
    distance = Math.max(distance, Math.abs((rank + 0.5) / ratios.length - expected(ratios[rank]!)));
  const limit = Math.max(HARMLESS_DISTANCE, 1.36 / Math.sqrt(independentSamples));
  let under = 0;
  const shareUnder = (risingRatio: number) => {
    while (under < ratios.length && ratios[under]! <= risingRatio) under++;
    return under / ratios.length;
  };
  const points = linspace(-30, 10, 41).map((levelDb) => [levelDb, shareUnder(dbToLinear(levelDb))] as const);
  return {
    rayleigh: { distance: roundTo(distance, 4), limit: roundTo(limit, 4), passes: distance <= limit },
    distribution: curveOf(points.filter(([, share]) => share > 0)),
  };
}

function sortedRatiosOf(samples: Float32Array[]): Float64Array {
  const positions = samples.length;
  const ratios = new Float64Array((positions * samples[0]!.length) / 2);
  const series = new Float64Array(2 * positions);
  let count = 0;
  for (let column = 0; column < samples[0]!.length / 2; column++) {
    copyColumn(samples, column, 'field', series);
    const total = totalPowerOf(series);
    if (total > 0) addPowers(ratios.subarray(count, (count += positions)), series, positions / total);
  }
  return ratios.subarray(0, count).sort();
}
