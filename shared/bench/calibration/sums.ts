import { addPowers, fourier, powerOfTwoFrom } from '../../math/fourier';
import { linspace, range } from '../../math/stats';
import { runsOf } from './curves';
import { evenRuns, stepHzOf, type Run } from './spacing';

/** One stirrer position. Real and imaginary parts in turn. */
export interface Sweep {
  s21: Float64Array;
  s22: Float64Array | Float32Array | null;
}

/** Whether each has its phase. Without, a sweep holds magnitudes as real parts. */
export interface Phases {
  transmission: boolean;
  reflection: boolean;
}

/** A run of evenly spaced points, and the power of its echoes against delay, summed over positions. */
export interface Stretch extends Run {
  /** It is one part of the wide run that comes before it. */
  isPart: boolean;
  profile: Float64Array;
}

/** All that the estimators need, so that no sweep is kept. Plain data, which can cross between threads. */
export interface ChamberSums {
  frequenciesHz: Float64Array;
  phases: Phases;
  s21: Float64Array;
  power: Float64Array;
  s22: Float64Array;
  s22Power: Float64Array;
  /** How many positions gave an S22. */
  reflections: number;
  /** Each even run, then its parts if it is wide. None without phase. */
  stretches: Stretch[];
  /** S21 at a few frequencies, position by position. */
  samples: Float32Array[];
  /** The mean power of each position. */
  levels: number[];
}

export const FEWEST_PROFILE_POINTS = 16;
const SAMPLED_FREQUENCIES = 64;
const PART = { leastHz: 200e6, leastPoints: 100, most: 30 };
const MOST_RUNS = 60;
export const WITH_PHASE: Phases = { transmission: true, reflection: true };

export function emptySums(frequenciesHz: Float64Array, phases = WITH_PHASE): ChamberSums {
  const points = frequenciesHz.length;
  return {
    frequenciesHz,
    phases,
    s21: new Float64Array(2 * points),
    power: new Float64Array(points),
    s22: new Float64Array(2 * points),
    s22Power: new Float64Array(points),
    reflections: 0,
    stretches: phases.transmission ? stretchesOf(frequenciesHz) : [],
    samples: [],
    levels: [],
  };
}

export const stepHzIn = (frequenciesHz: Float64Array, { first, count }: Run): number =>
  stepHzOf(frequenciesHz.subarray(first, first + count));

export const sampledPoints = (points: number): number[] =>
  linspace(0, points - 1, Math.min(points, SAMPLED_FREQUENCIES)).map(Math.round);

function stretchesOf(frequenciesHz: Float64Array): Stretch[] {
  const longest = evenRuns(frequenciesHz, FEWEST_PROFILE_POINTS).sort((a, b) => b.count - a.count);
  const runs = longest.slice(0, MOST_RUNS).sort((a, b) => a.first - b.first);
  return runs.flatMap((run) => {
    const spanHz = run.count * stepHzIn(frequenciesHz, run);
    const parts = Math.floor(Math.min(PART.most / runs.length, spanHz / PART.leastHz, run.count / PART.leastPoints));
    return [range(run.count), ...(parts > 1 ? runsOf(range(run.count), parts) : [])].map((points, index) => ({
      first: run.first + points[0]!,
      count: points.length,
      isPart: index > 0,
      profile: new Float64Array(powerOfTwoFrom(2 * points.length)),
    }));
  });
}

/** For each length of stretch: its window, and room for a sweep and for its echoes. */
const benches = new Map<number, { window: Float64Array; padded: Float64Array; echoes: Float64Array }>();

/** Adds a sweep's power against delay. A Hann window keeps the first echoes from leaking over the late ones. */
export function addProfile({ first, count, profile }: Stretch, s21: Float64Array, weight = 1): void {
  if (!benches.has(count))
    benches.set(count, {
      window: Float64Array.from(range(count), (point) => Math.sin((Math.PI * (point + 0.5)) / count) ** 2),
      padded: new Float64Array(2 * profile.length),
      echoes: new Float64Array(2 * profile.length),
    });
  const { window, padded, echoes } = benches.get(count)!;
  applyWindow(window, s21, first, padded);
  addPowers(profile, fourier(padded, 'transform', echoes), weight / profile.length ** 2);
}

/** It also conjugates. The forward transform then has the powers of the inverse one, without its pass of divisions. */
function applyWindow(window: Float64Array, s21: Float64Array, first: number, padded: Float64Array): void {
  for (let point = 0; point < window.length; point++) {
    padded[2 * point] = s21[2 * (first + point)]! * window[point]!;
    padded[2 * point + 1] = -s21[2 * (first + point) + 1]! * window[point]!;
  }
}

function addTo(total: Float64Array, values: Float64Array): void {
  for (let index = 0; index < total.length; index++) total[index]! += values[index]!;
}

/** Gives the mean power of the values. */
function addWithPower(total: Float64Array, totalPower: Float64Array, values: Float64Array | Float32Array): number {
  let all = 0;
  for (let point = 0; point < totalPower.length; point++) {
    const re = values[2 * point]!;
    const im = values[2 * point + 1]!;
    total[2 * point]! += re;
    total[2 * point + 1]! += im;
    totalPower[point]! += re * re + im * im;
    all += re * re + im * im;
  }
  return all / totalPower.length;
}

export function sumSweeps(frequenciesHz: Float64Array, sweeps: Iterable<Sweep>, phases = WITH_PHASE): ChamberSums {
  const sums = emptySums(frequenciesHz, phases);
  const sampled = sampledPoints(frequenciesHz.length);
  for (const { s21, s22 } of sweeps) {
    sums.levels.push(addWithPower(sums.s21, sums.power, s21));
    if (s22) {
      addWithPower(sums.s22, sums.s22Power, s22);
      sums.reflections++;
    }
    for (const stretch of sums.stretches) addProfile(stretch, s21);
    sums.samples.push(sampleOf(s21, sampled));
  }
  return sums;
}

function sampleOf(s21: Float64Array, points: number[]): Float32Array {
  const sample = new Float32Array(2 * points.length);
  for (let at = 0; at < sample.length; at++) sample[at] = s21[2 * points[at >> 1]! + (at & 1)]!;
  return sample;
}

/** Adds the sums of later positions on the same frequencies. */
export function mergeSums(sums: ChamberSums, later: ChamberSums): void {
  for (const key of ['s21', 'power', 's22', 's22Power'] as const) addTo(sums[key], later[key]);
  sums.reflections += later.reflections;
  sums.stretches.forEach(({ profile }, index) => addTo(profile, later.stretches[index]!.profile));
  sums.samples.push(...later.samples);
  sums.levels.push(...later.levels);
}
