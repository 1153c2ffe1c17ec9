import { linearToDb } from '../units';
import type { Link } from './link';
import { arrayGainDb, levelOverThresholdDb } from './pod';

export interface DiversityGain {
  totalDb: number;
  arrayDb: number;
  mimoDb: number;
  frequencyDb: number;
}

/** What one antenna in flat Rayleigh fading needs over its threshold: 9.773 dB at 90 %. */
export const rayleighMarginDb = (pod: number): number => -linearToDb(-Math.log(pod));

/** Hussain 2015, eq. 14. The frequency part is what the antennas in flat fading leave unexplained. */
export function splitGain(totalDb: number, { tx, rx }: Link, pod: number): DiversityGain {
  const arrayDb = arrayGainDb(rx);
  const flatDb = tx * rx === 1 ? 0 : rayleighMarginDb(pod) - levelOverThresholdDb({ tx, rx, nfd: 1 }, pod);
  return { totalDb, arrayDb, mimoDb: flatDb - arrayDb, frequencyDb: totalDb - flatDb };
}

/** Hussain 2015, eq. 13, the right way up: gains are positive. */
export function diversityGain(link: Link, pod = 0.9): DiversityGain {
  const isRayleigh = link.tx * link.rx === 1 && link.nfd === 1 && !link.profile;
  return splitGain(isRayleigh ? 0 : rayleighMarginDb(pod) - levelOverThresholdDb(link, pod), link, pod);
}
