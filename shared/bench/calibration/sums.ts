import { fourier, powerAt, powerOfTwoFrom } from '../../math/fourier';
import { linspace, range } from '../../math/stats';
import { runsOf } from './curves';

/** One stirrer position. Real and imaginary parts in turn. */
export interface Sweep {
  s21: Float64Array;
  s22: Float64Array;
}

/** A run of evenly spaced points, and the power of its echoes against delay, summed over positions. */
export interface Stretch {
  first: number;
  count: number;
  profile: Float64Array;
}

/** All that the estimators need, so that no sweep is kept. Plain data, which can cross between threads. */
export interface ChamberSums {
  frequenciesHz: Float64Array;
  s21: Float64Array;
  s22: Float64Array;
  power: Float64Array;
  /** The whole span, then its parts if it is wide. None if the points are too few or unevenly spaced. */
  stretches: Stretch[];
  /** S21 at a few frequencies, position by position. */
  samples: Float32Array[];
}

export const FEWEST_PROFILE_POINTS = 16;
const SAMPLED_FREQUENCIES = 64;
const PART = { leastHz: 200e6, leastPoints: 100, most: 30 };

export function emptySums(frequenciesHz: Float64Array): ChamberSums {
  const points = frequenciesHz.length;
  return {
    frequenciesHz,
    s21: new Float64Array(2 * points),
    s22: new Float64Array(2 * points),
    power: new Float64Array(points),
    stretches: stretchesOf(frequenciesHz),
    samples: [],
  };
}

export const stepHzOf = (frequenciesHz: Float64Array): number =>
  (frequenciesHz.at(-1)! - frequenciesHz[0]!) / Math.max(1, frequenciesHz.length - 1);

export const sampledPoints = (points: number): number[] =>
  linspace(0, points - 1, Math.min(points, SAMPLED_FREQUENCIES)).map(Math.round);

function stretchesOf(frequenciesHz: Float64Array): Stretch[] {
  const points = frequenciesHz.length;
  const stepHz = stepHzOf(frequenciesHz);
  const isEven = frequenciesHz.every((hz, point) => Math.abs(hz - frequenciesHz[0]! - point * stepHz) < 0.05 * stepHz);
  if (!isEven || points < FEWEST_PROFILE_POINTS) return [];
  const parts = Math.floor(Math.min(PART.most, (points * stepHz) / PART.leastHz, points / PART.leastPoints));
  return [range(points), ...(parts > 1 ? runsOf(range(points), parts) : [])].map((run) => ({
    first: run[0]!,
    count: run.length,
    profile: new Float64Array(powerOfTwoFrom(2 * run.length)),
  }));
}

const windows = new Map<number, Float64Array>();

/** Adds a sweep's power against delay. A Hann window keeps the first echoes from leaking over the late ones. */
export function addProfile({ first, count, profile }: Stretch, s21: Float64Array, weight = 1): void {
  if (!windows.has(count))
    windows.set(
      count,
      Float64Array.from(range(count), (point) => Math.sin((Math.PI * (point + 0.5)) / count) ** 2),
    );
  const window = windows.get(count)!;
  const padded = new Float64Array(2 * profile.length);
  for (let index = 0; index < 2 * count; index++) padded[index] = s21[2 * first + index]! * window[index >> 1]!;
  const echoes = fourier(padded, 'inverseTransform');
  for (let bin = 0; bin < profile.length; bin++) profile[bin]! += weight * powerAt(echoes, bin);
}

function addTo(total: Float64Array, values: Float64Array): void {
  for (let index = 0; index < total.length; index++) total[index]! += values[index]!;
}

export function addSweep(sums: ChamberSums, { s21, s22 }: Sweep): void {
  addTo(sums.s21, s21);
  addTo(sums.s22, s22);
  for (let point = 0; point < sums.power.length; point++) sums.power[point]! += powerAt(s21, point);
  for (const stretch of sums.stretches) addProfile(stretch, s21);
  const sampled = sampledPoints(sums.power.length).flatMap((point) => [s21[2 * point]!, s21[2 * point + 1]!]);
  sums.samples.push(new Float32Array(sampled));
}

export function sumSweeps(frequenciesHz: Float64Array, sweeps: Iterable<Sweep>): ChamberSums {
  const sums = emptySums(frequenciesHz);
  for (const sweep of sweeps) addSweep(sums, sweep);
  return sums;
}

/** Adds the sums of later positions on the same frequencies. */
export function mergeSums(sums: ChamberSums, later: ChamberSums): void {
  for (const key of ['s21', 's22', 'power'] as const) addTo(sums[key], later[key]);
  sums.stretches.forEach(({ profile }, index) => addTo(profile, later.stretches[index]!.profile));
  sums.samples.push(...later.samples);
}
