import { mean, range, sum } from '../math/stats';
import { blocksOf, podOf, pointsOf, type Batch } from './curve';

export const STILL_WARNING =
  'The throughput does not fade from batch to batch, so this is no TIS of a stirred chamber. Check that the stirrers move.';

const MAX_ANTENNAS = 8;
const MIN_PAIRS = 16;

/**
 * Whether the field stands still. Batches at one level through one fixed antenna then differ only as tosses of a coin
 * do, while stirring spreads them ten times as much or more. The antennas take turns, so each turn length is tried.
 */
export function looksStill(batches: readonly Batch[]): boolean {
  const means = new Map(pointsOf(batches).map(({ levelDbm, pod }) => [levelDbm, pod]));
  return range(2 * MAX_ANTENNAS).some((gap) => {
    const ratios = batches.flatMap((batch, index) => {
      const earlier = batches[index - gap - 1];
      const pod = means.get(batch.levelDbm)!;
      if (earlier?.levelDbm !== batch.levelDbm || Math.abs(pod - 0.5) > 0.4) return [];
      return (podOf([batch]) - podOf([earlier])) ** 2 / ((2 * pod * (1 - pod)) / blocksOf(batch));
    });
    return ratios.length >= MIN_PAIRS && sum(ratios) < 2 * ratios.length;
  });
}

/** For each batch, how it differs from the last one at its level a whole number of rounds before, over what counting explains. */
function changesOverRound(batches: readonly Batch[], round: number): number[] {
  const latest = new Map<string, number>();
  return batches.flatMap((batch, index) => {
    const key = `${index % round} ${batch.levelDbm}`;
    const [pod, earlier] = [podOf([batch]), latest.get(key)];
    latest.set(key, pod);
    if (earlier === undefined) return [];
    const both = (pod + earlier) / 2;
    return (pod - earlier) ** 2 / ((2 * Math.max(0.01, both * (1 - both))) / blocksOf(batch));
  });
}

const DWELL_PAIRS = { suspected: 5, sure: 24 };

/** The same for a dwell, whose levels move. A round is one turn of the antennas and the two levels. */
export function dwellStillness(batches: readonly Batch[]): 'sure' | 'suspected' | null {
  const rounds = range(MAX_ANTENNAS).map((index) => changesOverRound(batches.slice(-200), 2 * (index + 1)));
  const holds = (pairs: number, bound: number) =>
    rounds.some((changes) => changes.length >= pairs && mean(changes) < bound);
  return holds(DWELL_PAIRS.sure, 1.8) ? 'sure' : holds(DWELL_PAIRS.suspected, 2) ? 'suspected' : null;
}
