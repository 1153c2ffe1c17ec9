import { formatDb } from '../../../base/format';
import { linearToDb } from '../../../base/units';
import { addPowers, powerAt } from '../../../math/fourier';
import { middleOf } from './odd-sweeps';
import { FEWEST_POINTS_FOR_SPIKES, SPIKE_RATIO, type Shape } from './shape';

export interface Spike {
  point: number;
  reason: string;
}

type Sweep = Shape & { s21: Float64Array };

/** On each side. Their middle is blind to a spike of up to 3 points. */
const NEIGHBOURS = 7;
const FEWEST_POSITIONS = 5;

/** For each sweep, the points that no stirred field can have given. */
export function spikesIn(sweeps: readonly Sweep[]): Spike[][] {
  const usual = usualPowers(sweeps);
  // A mean of few positions may itself lie in a fade.
  const ratio = SPIKE_RATIO * (1 + 4 / sweeps.length);
  const lowest = usual.reduce((least, power) => Math.min(least, power), Infinity);
  return sweeps.map(({ s21, peak }) => {
    const spikes: Spike[] = [];
    if (peak <= ratio * lowest) return spikes;
    for (let point = 0; point < usual.length; point++)
      if (powerAt(s21, point) > ratio * usual[point]! && usual[point]! > 0)
        spikes.push({
          point,
          reason: `a spike, ${formatDb(linearToDb(powerAt(s21, point) / usual[point]!), 1)} over the power nearby`,
        });
    return spikes;
  });
}

/** 2 dB: more than an analyser's own error can add to a full reflection. */
const HIGHEST_REFLECTION = 1.6;

export function reflectionSpikesIn(s22: Float64Array): Spike[] {
  const spikes: Spike[] = [];
  for (let point = 0; 2 * point < s22.length; point++) {
    const power = powerAt(s22, point);
    if (power > HIGHEST_REFLECTION)
      spikes.push({ point, reason: `a reflection of +${formatDb(linearToDb(power), 1)}, which no antenna gives` });
  }
  return spikes;
}

/** The mean power to expect at each frequency. Empty where the set is too small to say. */
function usualPowers(sweeps: readonly Sweep[]): Float64Array {
  const points = sweeps[0]!.s21.length / 2;
  const isFew = sweeps.length < FEWEST_POSITIONS;
  const means = new Float64Array(points);
  // With too few neighbours, the middle of the positions must serve, and that of a few may lie deep in a fade.
  const leeway = 1.5 + 600 / sweeps.length ** 2;
  if (points < FEWEST_POINTS_FOR_SPIKES)
    return isFew
      ? new Float64Array(0)
      : means.map((_, point) => leeway * middleOf(sweeps.map(({ s21 }) => powerAt(s21, point))));
  for (const { s21 } of sweeps) addPowers(means, s21);
  const floor = isFew ? middleOf(sweeps.map(({ level }) => level)) : 0;
  // The middle of the run that starts at each point. The higher side counts, so that a step or a slope is no spike.
  const middles = means.slice(0, points - NEIGHBOURS + 1).map((_, at) => means.slice(at, at + NEIGHBOURS).sort()[3]!);
  const middleAt = (at: number) => middles[Math.max(0, Math.min(middles.length - 1, at))]! / sweeps.length;
  return means.map((_, point) => Math.max(floor, middleAt(point - NEIGHBOURS), middleAt(point + 1)));
}

/** A transform needs every point, so the nearest sound one stands in. Its power is as fair a sample as the lost one. */
export function withoutSpikes<Values extends Float64Array | Float32Array>(
  values: Values,
  spikes: readonly Spike[],
): Values {
  const mended = values.slice() as Values;
  const lost = new Set(spikes.map(({ point }) => point));
  for (const { point } of spikes) {
    let from = point;
    for (let step = 1; lost.has(from) || from < 0 || 2 * from >= values.length; step++) from += step % 2 ? -step : step;
    mended.set(values.subarray(2 * from, 2 * from + 2), 2 * point);
  }
  return mended;
}
