import { blocksOf, podOf, type Batch } from '../../lte/batch';
import { groupBy, mean, range } from '../../math/stats';

export const STILL_WARNING =
  'The throughput does not fade from batch to batch, so this is no TIS of a stirred chamber. Check that the stirrers move.';

/** In batches: every antenna, at each of two levels. */
export const LONGEST_ROUND = 16;
const LATEST_BATCHES = 200;
const PAIRS = { suspected: 5, sure: 24 };

/** A batch, with its place in the order measured. */
type Turn = [index: number, batch: Batch];

/** For each batch, how it differs from the last one at its level a whole number of rounds before, over what counting explains. */
function changesOverRound(levels: readonly Turn[][], round: number): number[] {
  const changes: number[] = [];
  for (const turns of levels) {
    const latest = new Float64Array(round).fill(NaN);
    for (const [index, batch] of turns) {
      const blocks = blocksOf(batch);
      const pod = batch.ack / blocks;
      const earlier = latest[index % round]!;
      latest[index % round] = pod;
      const both = (pod + earlier) / 2;
      if (!Number.isNaN(both)) changes.push((blocks * (pod - earlier) ** 2) / (2 * Math.max(0.01, both * (1 - both))));
    }
  }
  return changes;
}

const byLevel = (batches: readonly Batch[]): Turn[][] => [
  ...groupBy(batches.entries(), ([, { levelDbm }]) => levelDbm).values(),
];

/**
 * Whether the field stands still. Batches at one level through one fixed antenna then differ only as tosses of a coin
 * do, while stirring spreads them several times as much. The antennas take turns, so each of `rounds` is tried.
 *
 * Fading that is over within a block looks the same, but it makes all antennas alike and the curve as broad as the
 * model's, where a still field shows the receiver's own steep edge.
 */
function stillnessOver(levels: readonly Turn[][], rounds: number[], isBroad: boolean): 'sure' | 'suspected' | null {
  const all = rounds.map((round) => changesOverRound(levels, round));
  const isCounting = (pairs: number, bound: number) => (changes: number[]) =>
    changes.length >= pairs && mean(changes) < bound;
  if (isBroad && isCounting(PAIRS.suspected, 2.5)(all[0]!)) return null;
  return all.some(isCounting(PAIRS.sure, 1.8)) ? 'sure' : all.some(isCounting(PAIRS.suspected, 2)) ? 'suspected' : null;
}

export const dwellStillness = (batches: readonly Batch[], isBroad: boolean) =>
  stillnessOver(
    byLevel(batches.slice(-LATEST_BATCHES)),
    range(LONGEST_ROUND / 2).map((index) => 2 * (index + 1)),
    isBroad,
  );

/** Only the levels on the slope can tell. */
export function sweepLooksStill(batches: readonly Batch[], isBroad: boolean): boolean {
  const sloping = byLevel(batches).filter((turns) => Math.abs(podOf(turns.map(([, batch]) => batch)) - 0.5) <= 0.4);
  return (
    stillnessOver(
      sloping,
      range(LONGEST_ROUND).map((index) => index + 1),
      isBroad,
    ) === 'sure'
  );
}
