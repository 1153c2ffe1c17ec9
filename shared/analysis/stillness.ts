import { range, sum } from '../math/stats';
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
  return range(MAX_ANTENNAS).some((gap) => {
    const ratios = batches.flatMap((batch, index) => {
      const earlier = batches[index - gap - 1];
      const pod = means.get(batch.levelDbm)!;
      if (earlier?.levelDbm !== batch.levelDbm || Math.abs(pod - 0.5) > 0.4) return [];
      return (podOf([batch]) - podOf([earlier])) ** 2 / ((2 * pod * (1 - pod)) / blocksOf(batch));
    });
    return ratios.length >= MIN_PAIRS && sum(ratios) < 2 * ratios.length;
  });
}
