import { formatNumber } from '../../base/format';
import { DB_PER_NEPER } from '../../base/units';
import { mean, standardDeviation } from '../../math/stats';
import type { Link } from '../../model/link';
import { podModel, podModelOfOrder, type PodModel } from '../../model/pod';
import type { ModelDifference } from './analysis';
import { levelAt, type CurvePoint } from './curve';

const COMPARED_PERCENTS = [10, 20, 30, 40, 50, 60, 70, 80, 90, 95];

/** The comparison of the paper's Fig. 9. */
export function modelDifference(curve: readonly CurvePoint[], model: PodModel, tisDbm: number): ModelDifference | null {
  const differences = COMPARED_PERCENTS.flatMap((percent) => {
    const levelDbm = levelAt(curve, percent / 100);
    return levelDbm === null ? [] : [[percent, levelDbm - tisDbm - model.overTisDb(percent / 100)] as const];
  });
  const valuesDb = differences.map(([, differenceDb]) => differenceDb);
  if (valuesDb.length < 3) return null;
  return {
    differencesDb: Object.fromEntries(differences),
    meanDb: mean(valuesDb),
    spreadDb: standardDeviation(valuesDb),
  };
}

/** Mean and spread at each PoD, over several set-ups. */
export function differencesByLevel(differences: readonly ModelDifference[]) {
  return COMPARED_PERCENTS.flatMap((percent) => {
    const valuesDb = differences.flatMap(({ differencesDb }) => differencesDb[percent] ?? []);
    return valuesDb.length < 2 ? [] : [{ percent, meanDb: mean(valuesDb), spreadDb: standardDeviation(valuesDb) }];
  });
}

/** A dead antenna halves the order. Less than this may come from rounding N_fd alone. */
const TOLERATED_RATIO = 1.4;

/** A receiver's own soft edge flattens the curve as this much more fading would. */
const EDGE_SPREAD_DB = 0.5;

/** Speaks only when the slope is both well off the stated order and surely so. */
export function orderWarnings(
  { effectiveOrder, orderRange: [low, high] }: { effectiveOrder: number; orderRange: [number, number] },
  order: number,
): string[] {
  const softened = 1 / (1 / order + (EDGE_SPREAD_DB / DB_PER_NEPER) ** 2);
  const margin = (high / low) ** 0.25;
  const text = (value: number) =>
    value > 1000 ? 'over 1000' : formatNumber(value, value < 10 ? 1 : 0).replace('.0', '');
  const lead = `The slope contradicts the set-up: it shows a diversity order of ${text(effectiveOrder)}, where the antennas and the chamber give ${text(order)}.`;
  if (effectiveOrder < softened / TOLERATED_RATIO && high * margin < softened) {
    return [
      `${lead} Look for a dead or badly coupled antenna, an N_fd or delay spread that is too high, or a receiver with a wide edge.`,
    ];
  }
  if (effectiveOrder > order * TOLERATED_RATIO && low / margin > order) {
    return [
      `${lead} Look for a stuck stirrer, a direct path to the device, an N_fd or delay spread that is too low, or an antenna that should be off.`,
    ];
  }
  return [];
}

/** How far off TIS is read, if the curve is truly of this order. */
export const orderShiftDb = (link: Link, trueOrder: number): number =>
  Math.abs(podModelOfOrder(trueOrder).overTisDb(podModel(link).podAtTis));
