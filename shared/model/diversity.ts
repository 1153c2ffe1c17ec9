import { linearToDb } from '../base/units';
import type { Link } from './link';
import { arrayGainDb, levelOverThresholdDb, podModel } from './pod';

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

/** Hussain 2015, eq. 13, the right way up: gains are positive. It is read from TIS, so it holds no selectivity loss. */
export function diversityGain(link: Link, pod = 0.9): DiversityGain {
  const isRayleigh = link.tx * link.rx === 1 && link.nfd === 1 && !link.profile;
  const totalDb = rayleighMarginDb(pod) - (podModel(link).overTisDb(pod) - arrayGainDb(link.rx));
  return splitGain(isRayleigh ? 0 : totalDb, link, pod);
}
