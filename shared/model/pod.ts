import { upperGamma } from '../math/gamma';
import { findZero } from '../math/solve';
import { dbToLinear, linearToDb } from '../units';
import { diversityOrder, type Link } from './link';

/** A threshold receiver's probability of detection in fading, against average power in dB over TIS. */
export interface PodModel {
  /** The paper's PoD(1). */
  podAtTis: number;
  pod(overTisDb: number): number;
  overTisDb(pod: number): number;
}

export function podModelFrom(pod: (overTisDb: number) => number): PodModel {
  const levels = new Map<number, number>();
  return {
    pod,
    podAtTis: pod(0),
    overTisDb(target) {
      const levelDb = levels.get(target) ?? findZero((overTisDb) => pod(overTisDb) - target, -60, 200, 1e-12);
      levels.set(target, levelDb);
      return levelDb;
    },
  };
}

/** Without fading the curve is a step. PoD(1) tends to one half as the order grows. */
const STEP: PodModel = { podAtTis: 0.5, pod: (overTisDb) => (1 + Math.sign(overTisDb)) / 2, overTisDb: () => 0 };

/** The combined power is a sum of `order` exponential terms, so PoD = Q(N, N·TIS/P). */
export function podModelOfOrder(order: number): PodModel {
  return order === Infinity ? STEP : podModelFrom((overTisDb) => upperGamma(order, order * dbToLinear(-overTisDb)));
}

export const podModel = (link: Link): PodModel => podModelOfOrder(diversityOrder(link));

/** TIS lies this far under the receiver's threshold (Hussain 2015, eq. 9). */
export const arrayGainDb = (rx: number): number => linearToDb(rx);

/** The average power that gives a PoD, in dB over the threshold, for ideal antennas. */
export const levelOverThresholdDb = (link: Link, pod: number): number =>
  podModel(link).overTisDb(pod) - arrayGainDb(link.rx);
