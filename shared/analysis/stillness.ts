import { mean, range } from '../math/stats';
import { blocksOf, podOf, pointsOf, type Batch } from './curve';

export const STILL_WARNING =
  'The throughput does not fade from batch to batch, so this is no TIS of a stirred chamber. Check that the stirrers move.';

/** In batches: every antenna, at each of two levels. */
const LONGEST_ROUND = 16;
const PAIRS = { suspected: 5, sure: 24 };

/** For each batch, how it differs from the last one at its level a whole number of rounds before, over what counting explains. */
function changesOverRound(batches: readonly Batch[], round: number): number[] {
  const latest = range(round).map(() => new Map<number, number>());
  return batches.flatMap((batch, index) => {
    const [pod, earlier] = [podOf([batch]), latest[index % round]!.get(batch.levelDbm)];
    latest[index % round]!.set(batch.levelDbm, pod);
    if (earlier === undefined) return [];
    const both = (pod + earlier) / 2;
    return (pod - earlier) ** 2 / ((2 * Math.max(0.01, both * (1 - both))) / blocksOf(batch));
  });
}

/**
 * Whether the field stands still. Batches at one level through one fixed antenna then differ only as tosses of a coin
 * do, while stirring spreads them several times as much. The antennas take turns, so each of `rounds` is tried.
 *
 * Fading that is over within a block looks the same, but it makes all antennas alike and the curve as broad as the
 * model's, where a still field shows the receiver's own steep edge.
 */
function stillnessOver(batches: readonly Batch[], rounds: number[], isBroad: boolean): 'sure' | 'suspected' | null {
  const all = rounds.map((round) => changesOverRound(batches, round));
  const isCounting = (pairs: number, bound: number) => (changes: number[]) =>
    changes.length >= pairs && mean(changes) < bound;
  if (isBroad && isCounting(PAIRS.suspected, 2.5)(all[0]!)) return null;
  return all.some(isCounting(PAIRS.sure, 1.8)) ? 'sure' : all.some(isCounting(PAIRS.suspected, 2)) ? 'suspected' : null;
}

export const dwellStillness = (batches: readonly Batch[], isBroad: boolean) =>
  stillnessOver(
    batches.slice(-200),
    range(LONGEST_ROUND / 2).map((index) => 2 * (index + 1)),
    isBroad,
  );

/** Only the levels on the slope can tell. */
export function sweepLooksStill(batches: readonly Batch[], isBroad: boolean): boolean {
  const sloping = new Set(
    pointsOf(batches).flatMap(({ levelDbm, pod }) => (Math.abs(pod - 0.5) > 0.4 ? [] : levelDbm)),
  );
  // The others keep their places in the round, under levels that pair with none.
  const marked = batches.map((batch, index) =>
    sloping.has(batch.levelDbm) ? batch : { ...batch, levelDbm: index + 1 },
  );
  return (
    stillnessOver(
      marked,
      range(LONGEST_ROUND).map((index) => index + 1),
      isBroad,
    ) === 'sure'
  );
}
