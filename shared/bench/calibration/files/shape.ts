import { powerAt } from '../../../math/fourier';

/** What sets a sweep beside the others of its set. */
export interface Shape {
  points: number;
  /** Its mean power, without spikes. */
  level: number;
  /** The standard deviation of its power over the level. A stirred field gives about 1, and a cable about 0. */
  ripple: number;
  /** How often it falls from over its level to 6 dB under. Each is worth an independent frequency at least. */
  fades: number;
  /** Its highest power. */
  peak: number;
}

/** 16 dB. A Rayleigh power is this far over its mean 4 times in 10¹⁸. */
export const SPIKE_RATIO = 40;
export const FEWEST_POINTS_FOR_SPIKES = 8;

export function shapeOf(s21: Float64Array): Shape {
  const points = s21.length / 2;
  let ceiling = Infinity;
  if (points >= FEWEST_POINTS_FOR_SPIKES) {
    // The three highest are kept out of the sum, since a huge one would swamp it.
    let [first, second, third, rest] = [0, 0, 0, 0];
    for (let point = 0; point < points; point++) {
      const power = powerAt(s21, point);
      rest += Math.min(power, third);
      if (power <= third) continue;
      third = Math.min(power, second);
      second = Math.max(second, Math.min(power, first));
      first = Math.max(first, power);
    }
    ceiling = (SPIKE_RATIO * rest) / (points - 3) || Infinity;
  }
  let [count, total, squares, peak] = [0, 0, 0, 0];
  for (let point = 0; point < points; point++) {
    const power = powerAt(s21, point);
    if (power > peak) peak = power;
    if (power > ceiling) continue;
    count++;
    total += power;
    squares += power * power;
  }
  const level = total / count;
  let [fades, isHigh] = [0, false];
  for (let point = 0; point < points; point++) {
    const power = powerAt(s21, point);
    if (power > level) isHigh = true;
    else if (isHigh && power < level / 4) {
      isHigh = false;
      fades++;
    }
  }
  return {
    points,
    level,
    ripple: level > 0 ? Math.sqrt(Math.max(0, squares / count / level ** 2 - 1)) : 0,
    fades,
    peak,
  };
}
