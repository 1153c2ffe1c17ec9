import { mean, median, standardDeviation } from '../math/stats';
import { methodOf } from '../methods';
import type { LotFigure, LotResult } from './lot';
import { figureIdOf } from './lot-attempts';
import type { Step } from './steps';

export interface Column {
  step: Step;
  label: string;
}

/** With fewer, there is no telling what is usual. */
const LEAST_DEVICES = 5;

/** The median absolute deviation of a normal spread, in standard deviations. */
const MAD_PER_DEVIATION = 0.6745;

const STANDING_OUT_DEVIATIONS = 3.5;

export const labelsOf = (step: Step): string[] => {
  const { criteria, mainLabel } = methodOf(step).kind;
  return criteria.length > 0 ? criteria.map(({ label }) => label) : [mainLabel];
};

const NAME_PARTS: ((step: Step) => string)[] = [
  ({ channel }) => String(channel),
  ({ bandwidthMhz }) => `${bandwidthMhz} MHz`,
  ({ antennas }) => antennas.replace('x', '×'),
  ({ mcs }) => `MCS ${mcs}`,
  (step) => methodOf(step).label,
  ({ loading }) => loading,
  ({ repeat }) => `#${repeat}`,
];

/** Names each by its band, its label, and whatever else differs among the columns of that label. */
export function namerOf(columns: readonly Column[]): (column: Column) => string {
  const partsOf = new Map(
    [...new Set(columns.map(({ label }) => label))].map((label) => {
      const steps = columns.filter((each) => each.label === label).map(({ step }) => step);
      return [label, NAME_PARTS.filter((part) => new Set(steps.map(part)).size > 1)];
    }),
  );
  return ({ step, label }) => [`B${step.band}`, ...partsOf.get(label)!.map((part) => part(step)), label].join(' ');
}

function spreadOf(levelsDbm: number[]): LotFigure['spread'] {
  if (levelsDbm.length < 2) return null;
  return {
    meanDbm: mean(levelsDbm),
    deviationDb: standardDeviation(levelsDbm),
    lowestDbm: levelsDbm.reduce((a, b) => Math.min(a, b)),
    highestDbm: levelsDbm.reduce((a, b) => Math.max(a, b)),
  };
}

export function figureOf(
  { step, label }: Column,
  name: string,
  limitDbm: number | null,
  results: LotResult[],
): LotFigure {
  const { band, channel, bandwidthMhz, antennas, method } = step;
  const id = figureIdOf(step, label);
  const bler = results[0]?.bler ?? null;
  const spread = spreadOf(results.map(({ levelDbm }) => levelDbm!));
  return { id, name, label, band, channel, bandwidthMhz, antennas, method, limitDbm, bler, spread };
}

/** How far each lies from the median, for those that lie farther than the rest scatter and than their own ±. */
export function standingOutOf<Entry extends { result: Pick<LotResult, 'levelDbm' | 'uncertaintyDb'> }>(
  entries: readonly Entry[],
): (Entry & { fromMedianDb: number })[] {
  if (entries.length < LEAST_DEVICES) return [];
  const medianDbm = median(entries.map(({ result }) => result.levelDbm!));
  const deviationDb = median(entries.map(({ result }) => Math.abs(result.levelDbm! - medianDbm))) / MAD_PER_DEVIATION;
  return entries.flatMap((entry) => {
    const fromMedianDb = entry.result.levelDbm! - medianDbm;
    const usualDb = Math.max(STANDING_OUT_DEVIATIONS * deviationDb, entry.result.uncertaintyDb ?? Infinity);
    return Math.abs(fromMedianDb) > usualDb ? { ...entry, fromMedianDb } : [];
  });
}
