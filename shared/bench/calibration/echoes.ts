import { findZero } from '../../math/solve';
import { linspace, mean, minBy, range, sum } from '../../math/stats';
import { linearToDb } from '../../base/units';
import type { Curve } from './calibration';
import { curveOf, runsOf } from './curves';
import { addProfile, stepHzIn, type ChamberSums, type Stretch } from './sums';

export interface Echoes {
  delaySpreadNs: number | null;
  coherenceBandwidthMhz: number | null;
  /** The noise floor over the profile's peak, and over all of its power. */
  floorRatio: number;
  noiseShare: number;
  delayProfile: Curve;
  correlation: Curve;
}

const BLOCKS = 16;
/** Later echoes than this, 50 dB down, change the delay spread by less than 0.1 %. */
const WEAKEST_ECHO = 1e-5;

/** Delay spread and coherence bandwidth of the stirred part. Null if nothing is stirred or nothing stands out of the noise. */
export function echoesOf(sums: ChamberSums, stretch: Stretch): Echoes | null {
  const positions = sums.samples.length;
  const stirred = { ...stretch, profile: stretch.profile.slice() };
  if (positions > 1) addProfile(stirred, sums.s21, -1 / positions);
  const total = sum(stirred.profile);
  if (!(total > 1e-9 * sum(stretch.profile))) return null;
  const stepMhz = stepHzIn(sums.frequenciesHz, stretch) / 1e6;
  const spanMhz = stretch.count * stepMhz;
  const binNs = 1000 / (stirred.profile.length * stepMhz);
  const { profile, floor } = fromQuietest(Array.from(stirred.profile), positions);
  const peak = profile.indexOf(profile.reduce((most, power) => Math.max(most, power)));
  const threshold = Math.max(floor * (1 + 0.5 / Math.sqrt(positions)), WEAKEST_ECHO * profile[peak]!);
  const [from, to] = edgesOf(profile, peak, threshold);
  const powers = profile.slice(from, to + 1).map((power) => power - floor);
  const signal = sum(powers);
  if (!(signal > 0) || profile[peak]! < 2 * floor) return null;

  const moment = (order: number) => sum(powers.map((power, bin) => power * (bin * binNs) ** order)) / signal;
  // The window widens every echo, by 1 / (√3·span) RMS.
  const varianceNs2 = moment(2) - moment(1) ** 2 - (1000 / spanMhz) ** 2 / 3;
  const correlationAt = (offsetMhz: number) => {
    const turn = (2 * Math.PI * offsetMhz * binNs) / 1000;
    return sizeOfTurnedSum(powers, turn) / signal / windowOverlap(offsetMhz / spanMhz);
  };
  const halfWidthMhz = firstFall(correlationAt, stepMhz / 8, 0.4 * spanMhz);
  const shown = range(Math.min(profile.length - from, Math.ceil(1.3 * powers.length)));
  const relativeDb = (bins: number[]) =>
    linearToDb(Math.max(1e-9, mean(bins.map((bin) => profile[from + bin]!)) / profile[peak]!));
  const widestMhz = Math.min(0.4 * spanMhz, 4 * (halfWidthMhz ?? Infinity));
  return {
    delaySpreadNs: varianceNs2 > 0.01 ? Math.sqrt(varianceNs2) : null,
    coherenceBandwidthMhz: halfWidthMhz && 2 * halfWidthMhz,
    floorRatio: floor / profile[peak]!,
    noiseShare: (floor * profile.length) / total,
    delayProfile: curveOf(runsOf(shown, 250).map((bins) => [(mean(bins) + from - peak) * binNs, relativeDb(bins)])),
    correlation: curveOf(linspace(0, widestMhz, 41).map((offsetMhz) => [offsetMhz, correlationAt(offsetMhz)])),
  };
}

/** Each power is turned by so many radians more than the one before. */
function sizeOfTurnedSum(powers: number[], turn: number): number {
  let re = 0;
  let im = 0;
  for (let bin = 0; bin < powers.length; bin++) {
    re += powers[bin]! * Math.cos(turn * bin);
    im += powers[bin]! * Math.sin(turn * bin);
  }
  return Math.hypot(re, im);
}

/** Delay is circular and cables shift it, so the profile is turned to start at its quietest, just before the echoes. */
function fromQuietest(circular: number[], positions: number): { profile: number[]; floor: number } {
  const size = circular.length / BLOCKS;
  const levels = runsOf(circular, BLOCKS).map(mean);
  const levelAt = (block: number) => levels[(block + BLOCKS) % BLOCKS]!;
  const loudest = minBy(range(BLOCKS), (block) => -levelAt(block));
  const lowest = Math.min(...levels);
  // A bin is about a quarter of an independent sample.
  const scatter = 1 + Math.min(1, 0.05 + 8 / Math.sqrt(positions * size));
  const isQuiet = (level: number) => level <= Math.max(0, lowest) * scatter || level === lowest;
  const quiet = levels.filter(isQuiet);
  const start = loudest - range(BLOCKS).find((back) => isQuiet(levelAt(loudest - back)))!;
  const bins = range(size).map((bin) => ((start + BLOCKS) % BLOCKS) * size + bin);
  const cut = minBy(bins, (bin) => circular[bin]!);
  return {
    profile: [...circular.slice(cut), ...circular.slice(0, cut)],
    // Noise is level. A profile that still falls where it ends shows the echoes' own tail, which must stay.
    floor: quiet.length >= 3 ? Math.max(0, mean(quiet)) : 0,
  };
}

/** Where the profile sinks under the threshold for good, judged over a run that grows with the distance. */
function edgesOf(profile: number[], peak: number, threshold: number): [from: number, to: number] {
  const bins = profile.length;
  const before = new Float64Array(bins + 1);
  for (let bin = 0; bin < bins; bin++) before[bin + 1] = before[bin]! + profile[bin]!;
  const isOver = (from: number, to: number) => from < to && (before[to]! - before[from]!) / (to - from) >= threshold;
  const reachAt = (bin: number) => Math.max(Math.ceil(bins / 64), Math.abs(bin - peak) >> 1);
  let [first, last] = [peak, peak];
  while (isOver(Math.max(0, first - reachAt(first)), first)) first--;
  while (isOver(last + 1, Math.min(bins, last + 1 + reachAt(last)))) last++;
  return [first, last];
}

/** The Hann window's correlation with itself, at an offset given as a share of its length. */
const windowOverlap = (share: number) =>
  ((1 - share) * (2 + Math.cos(2 * Math.PI * share))) / 3 + Math.sin(2 * Math.PI * share) / (2 * Math.PI);

function firstFall(correlationAt: (offsetMhz: number) => number, leastMhz: number, mostMhz: number): number | null {
  for (let low = 0, high = leastMhz; low < mostMhz; low = high, high = Math.min(mostMhz, 1.15 * high))
    if (correlationAt(high) < 0.5)
      return findZero((offsetMhz) => 0.5 - correlationAt(offsetMhz), low, high, high / 1e5);
  return null;
}
