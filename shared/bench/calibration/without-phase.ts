import { powerAt } from '../../math/fourier';
import { mean, range, standardDeviation } from '../../math/stats';
import { clamp, linearToDb, roundTo } from '../../base/units';
import type { ChamberSums } from './sums';
import type { Scatter } from './uncertainty';

const squaredSpread = (values: number[]) => (values.length > 1 ? (standardDeviation(values) / mean(values)) ** 2 : 0);

/** Under this many independent frequencies, the transfer's ripple cannot show an unstirred part. */
const FEWEST_FOR_RIPPLE = 3;

/** What powers alone say of the transfer's uncertainty. Each part leans to the safe side. */
export function scatterOf({ samples, levels, power }: ChamberSums, independentPositions: number): Scatter {
  const positions = samples.length;
  if (positions < 3 || independentPositions < 2) return { independentFrequencies: 1, rippleShare: 0 };
  const columns = range(samples[0]!.length / 2).map((column) => samples.map((sample) => powerAt(sample, column)));
  // Over its own mean, a Rayleigh power's variance reads n / (n + 1).
  const ofPoint = mean(columns.map((powers) => squaredSpread(powers) || 0)) * (1 + 1 / positions);
  // The levels' variance is itself a sample: Student's t over 1.96, by the series in its degrees of freedom.
  const doubt = (1 + 1.21 / (independentPositions - 1) + 1.44 / (independentPositions - 1) ** 2) ** 2;
  const frequencies = clamp(ofPoint / (squaredSpread(levels) * doubt) || 1, 1, power.length);
  // An unstirred part lowers the variance over positions, and leaves a ripple over frequency, by the same amount.
  const fromPositions = 1 - ofPoint + 2 / Math.sqrt(independentPositions * frequencies);
  const fromRipple =
    frequencies < FEWEST_FOR_RIPPLE
      ? Infinity
      : (squaredSpread([...power]) * frequencies) / (frequencies - 1) - ofPoint / independentPositions;
  return {
    independentFrequencies: roundTo(frequencies, 2),
    rippleShare: roundTo(Math.sqrt(clamp(Math.min(fromPositions, fromRipple), 0, 1)), 4),
  };
}

/** The squared mean of a Rayleigh magnitude over its variance: the most that stirring adds to a mean magnitude. */
const MEAN_OVER_VARIANCE = Math.PI / (4 - Math.PI);

/** Without its phase, the reflection's stirred part cannot be averaged away. This is the most that it adds. */
export function mismatchDoubtDb({ s22, s22Power, reflections }: ChamberSums): number {
  const ratios = Array.from(s22Power, (total, point) => {
    const reflected = powerAt(s22, point) / reflections ** 2;
    const variance = reflections > 1 ? ((total / reflections - reflected) * reflections) / (reflections - 1) : Infinity;
    return 1 + clamp(MEAN_OVER_VARIANCE * variance, 0, reflected) / (1 - reflected);
  });
  return roundTo(linearToDb(mean(ratios)), 3);
}
