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
  const { level, meanSquare, peak } = momentsUnder(points >= FEWEST_POINTS_FOR_SPIKES ? ceilingOf(s21) : Infinity, s21);
  const ripple = level > 0 ? Math.sqrt(Math.max(0, meanSquare / level ** 2 - 1)) : 0;
  return { points, level, ripple, fades: fadesOf(s21, level), peak };
}

/** Over this, a power is a spike. The three highest are kept out of the sum, since a huge one would swamp it. */
function ceilingOf(s21: Float64Array): number {
  let first = 0;
  let second = 0;
  let third = 0;
  let rest = 0;
  for (let point = 0; 2 * point < s21.length; point++) {
    const power = powerAt(s21, point);
    rest += Math.min(power, third);
    if (power <= third) continue;
    third = Math.min(power, second);
    second = Math.max(second, Math.min(power, first));
    first = Math.max(first, power);
  }
  return (SPIKE_RATIO * rest) / (s21.length / 2 - 3) || Infinity;
}

function momentsUnder(ceiling: number, s21: Float64Array) {
  let count = 0;
  let total = 0;
  let squares = 0;
  let peak = 0;
  for (let point = 0; 2 * point < s21.length; point++) {
    const power = powerAt(s21, point);
    if (power > peak) peak = power;
    if (power > ceiling) continue;
    count++;
    total += power;
    squares += power * power;
  }
  return { level: total / count, meanSquare: squares / count, peak };
}

function fadesOf(s21: Float64Array, level: number): number {
  let fades = 0;
  let isHigh = false;
  for (let point = 0; 2 * point < s21.length; point++) {
    const power = powerAt(s21, point);
    if (power > level) isHigh = true;
    else if (isHigh && power < level / 4) {
      isHigh = false;
      fades++;
    }
  }
  return fades;
}
