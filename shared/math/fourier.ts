import FFT from 'fft.js';

const plans = new Map<number, FFT>();

export const powerOfTwoFrom = (least: number): number => 2 ** Math.max(1, Math.ceil(Math.log2(least)));

/** The discrete Fourier transform of real and imaginary parts in turn, whose count is a power of two. */
export function fourier(
  values: Float64Array,
  direction: 'transform' | 'inverseTransform',
  result: Float64Array = new Float64Array(values.length),
): Float64Array {
  const size = values.length / 2;
  if (!plans.has(size)) plans.set(size, new FFT(size));
  plans.get(size)![direction](result, values);
  return result;
}

export const powerAt = (values: ArrayLike<number>, index: number): number =>
  values[2 * index]! * values[2 * index]! + values[2 * index + 1]! * values[2 * index + 1]!;

/** Adds the power of each complex value to its total. */
export function addPowers(totals: Float64Array, values: Float64Array, weight = 1): void {
  for (let index = 0; index < totals.length; index++) {
    const re = values[2 * index]!;
    const im = values[2 * index + 1]!;
    totals[index]! += weight * (re * re + im * im);
  }
}

export function totalPowerOf(values: Float64Array): number {
  let total = 0;
  for (let index = 0; 2 * index < values.length; index++) total += powerAt(values, index);
  return total;
}
