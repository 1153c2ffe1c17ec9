import { formatCount, formatPercent } from '../../base/format';
import type { ImportOptions } from '../import-options';
import { Question } from '../question';

/** A column each, row by row. One of `ack` and `nack` is there. */
export type Counts = Record<'ack' | 'nack' | 'dtx' | 'subframes', Float64Array | null>;

export interface CountsRead {
  /** The share of the blocks that was acknowledged. */
  pods: Float64Array;
  blocks: Float64Array;
  conversions: string[];
}

const ROUNDING = 0.003;
const SAMPLED_ROWS = 20_000;

/** A counter that is never reset only rises, whatever the level does. */
function areRunningTotals({ ack, nack }: Counts): boolean {
  if (!ack || !nack || ack.length < 6 || !(ack.at(-1)! > 2 * ack[0]!) || !(nack.at(-1)! > 2 * nack[0]!)) return false;
  return ack.every((count, row) => row === 0 || (count >= ack[row - 1]! && nack[row]! >= nack[row - 1]!));
}

function stepsOf(totals: Float64Array | null): Float64Array | null {
  const isRunning =
    totals && totals.at(-1)! > totals[0]! && totals.every((count, row) => count >= (totals[row - 1] ?? 0));
  return isRunning ? totals.map((count, row) => count - (totals[row - 1] ?? 0)) : totals;
}

/**
 * What the best-received rows show of `answered` over `whole`, where the rows at low levels show less: the blocks that
 * went missing there were lost. Null where no rows show that, as when a tester stops early or counts longer by design.
 */
function fullShare(answered: Float64Array, whole: Float64Array | null, levelsDbm: Float64Array) {
  const step = Math.ceil(answered.length / SAMPLED_ROWS);
  const rows: { levelDbm: number; share: number }[] = [];
  for (let row = 0; row < answered.length; row += step)
    rows.push({ levelDbm: levelsDbm[row]!, share: answered[row]! / (whole?.[row] ?? 1) });
  const shares = rows
    .filter(({ levelDbm, share }) => Number.isFinite(levelDbm + share))
    .sort((a, b) => b.levelDbm - a.levelDbm)
    .map(({ share }) => share);
  const top = shares.slice(0, Math.max(3, shares.length / 10)).sort((a, b) => b - a);
  const full = top[1] ?? NaN;
  const above = shares.filter((share) => share > 1.1 * full).length;
  if (!(full > 0) || above > 1 + shares.length / 50) return null;
  const isReached = top[0]! - full <= ROUNDING * full && full - top[2]! <= 3 * ROUNDING * full;
  return { full, isReached, lowest: shares.reduce((a, b) => Math.min(a, b)) };
}

/** Blocks for each subframe: one, two for two streams, or fewer where the tester schedules only some subframes. */
function blocksPerSubframe({ full, isReached }: { full: number; isReached: boolean }): number {
  const whole = [1, 2].find((count) => Math.abs(full / count - 1) <= 0.03);
  return whole ?? (isReached ? full : Math.ceil(full));
}

export function readCounts(given: Counts, levelsDbm: Float64Array, stated: ImportOptions['blocks']): CountsRead {
  const isRunning = areRunningTotals(given);
  const [ack, nack, dtx, subframes] = [given.ack, given.nack, given.dtx, given.subframes].map((counts) =>
    isRunning ? stepsOf(counts) : counts,
  ) as [Counts['ack'], Counts['nack'], Counts['dtx'], Counts['subframes']];
  const conversions = isRunning ? ['The counts are running totals, so each row is taken less the one before it.'] : [];
  const answered = (ack ?? nack)!.map((_, row) => (ack?.[row] ?? 0) + (nack?.[row] ?? 0) + (dtx?.[row] ?? 0));
  let blocks: Float64Array = answered;
  let whole = `the sum of ${dtx ? 'ACK, NACK and DTX' : 'ACK and NACK'}`;
  if (typeof stated === 'number') {
    blocks = answered.map((count) => (Number.isNaN(count) ? NaN : stated));
    whole = `the stated ${formatCount(stated, 'block')} of a row`;
  } else if (!ack || !nack) {
    blocks = subframes ?? answered;
    whole = 'the subframes';
  } else if (stated !== 'counted') {
    const seen = fullShare(answered, subframes, levelsDbm);
    const each = seen && subframes ? blocksPerSubframe(seen) : 0;
    if (seen && subframes && seen.lowest < (1 - ROUNDING) * each) {
      blocks = answered.map((count, row) => Math.max(count, Math.round(each * subframes[row]!)));
      whole = `the blocks sent, ${each === 1 ? 'one for each subframe' : `${formatPercent(each)} of the subframes`}. Those that are neither ACK nor NACK are lost`;
    }
    if (seen?.isReached && !subframes && !dtx && seen.lowest < 0.9 * seen.full) throw wereTheyLost(seen);
  }
  return {
    pods: blocks.map((count, row) => (ack ? ack[row]! / count : 1 - answered[row]! / count)),
    blocks,
    conversions: [...conversions, `PoD is ${ack ? 'ACK' : 'one less the errors'} over ${whole}.`],
  };
}

function wereTheyLost({ full, lowest }: { full: number; lowest: number }): Question {
  const blocks = Math.round(full);
  return new Question(
    `ACK and NACK add up to ${blocks} at the highest levels, but to as few as ${Math.round(lowest)} further down. Say whether every row had as many blocks and the rest were lost (--blocks ${blocks}), or fewer were sent (--blocks counted).`,
    [
      { label: 'Fewer were sent', answer: { blocks: 'counted' } },
      { label: `Each row had ${blocks} blocks`, answer: { blocks } },
    ],
  );
}
