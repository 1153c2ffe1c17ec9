import { upperGamma } from '../math/gamma';
import { findZero } from '../math/solve';
import { DB_PER_NEPER, linearToDb } from '../base/units';
import { diversityOrder, type Link } from './link';
import { tabulatedPod, type ReceiverTable } from './receiver-table';
import { unroundedPod } from './unrounded';

/** A threshold receiver's probability of detection in fading, against average power in dB over TIS. */
export interface PodModel {
  /** The paper's PoD(1). */
  podAtTis: number;
  pod(overTisDb: number): number;
  overTisDb(pod: number): number;
}

function podModelFrom(pod: (overTisDb: number) => number): PodModel {
  const levels = new Map<number, number>();
  return {
    pod,
    podAtTis: pod(0),
    overTisDb(target) {
      const levelDb = levels.get(target) ?? findZero((overTisDb) => pod(overTisDb) - target, -60, 200, 1e-11);
      levels.set(target, levelDb);
      return levelDb;
    },
  };
}

/** Without fading the curve is a step. PoD(1) tends to one half as the order grows. */
const STEP: PodModel = { podAtTis: 0.5, pod: (overTisDb) => (1 + Math.sign(overTisDb)) / 2, overTisDb: () => 0 };

/** The combined power is a sum of `order` exponential terms, so PoD = Q(N, N·TIS/P). */
export function podModelOfOrder(order: number): PodModel {
  return order === Infinity
    ? STEP
    : podModelFrom((overTisDb) => upperGamma(order, order * Math.exp(-overTisDb / DB_PER_NEPER)));
}

const MODELS_KEPT = 200;
const models = new Map<string, PodModel>();
const tabulated = new WeakMap<ReceiverTable, PodModel>();

/** A calibration finds the delay spread to about a tenth, so the budget allows for this much more. */
export const DELAY_SPREAD_ERROR = 1.2;

/** Kept, since a live run asks for the same one after every batch. */
export function podModel(link: Link): PodModel {
  const { tx, rx, nfd, profile, receiver } = link;
  if (receiver) {
    if (!tabulated.has(receiver)) tabulated.set(receiver, podModelFrom(tabulatedPod(receiver)));
    return tabulated.get(receiver)!;
  }
  const key = [tx * rx, nfd, profile?.delaySpreadNs, profile?.widthMhz].join();
  if (!models.has(key)) {
    if (models.size >= MODELS_KEPT) models.clear();
    models.set(key, profile ? podModelFrom(unroundedPod(tx * rx, profile)) : podModelOfOrder(diversityOrder(link)));
  }
  return models.get(key)!;
}

/** A receiver's own edge keeps any real curve from being steeper than this order gives. */
const STEEPEST_ORDER = 400;

/** The model as an estimator can use it: with a slope everywhere. */
export const slopingModel = (link: Link): PodModel =>
  !link.profile && diversityOrder(link) > STEEPEST_ORDER
    ? podModel({ tx: 1, rx: 1, nfd: STEEPEST_ORDER })
    : podModel(link);

export const slopePerDb = (model: PodModel, overTisDb: number): number =>
  (model.pod(overTisDb + 0.02) - model.pod(overTisDb - 0.02)) / 0.04;

/** The order whose curve is this steep at TIS. */
export const orderOfSlope = (podPerDb: number): number =>
  Math.exp(findZero((log) => slopePerDb(podModelOfOrder(Math.exp(log)), 0) - podPerDb, -2, 9, 1e-4));

/** Nt·Nr·N_fd, or for a model of the delay profile the order that is as steep. */
export const expectedOrder = (link: Link): number =>
  link.profile ? orderOfSlope(slopePerDb(podModel(link), 0)) : diversityOrder(link);

/** TIS lies this far under the receiver's threshold (Hussain 2015, eq. 9). */
export const arrayGainDb = (rx: number): number => linearToDb(rx);

/** The average power that gives a PoD, in dB over the threshold, for ideal antennas. */
export const levelOverThresholdDb = (link: Link, pod: number): number =>
  podModel(link).overTisDb(pod) - arrayGainDb(link.rx) + (link.receiver?.selectivityLossDb ?? 0);
