import { formatCount, formatPercent } from '../../base/format';
import { minBy } from '../../math/stats';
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

const onlyRises = (counts: Float64Array | null): counts is Float64Array =>
  counts !== null && counts.at(-1)! > 2 * counts[0]! && counts.every((count, row) => count >= (counts[row - 1] ?? 0));

/** A counter that is never reset only rises, whatever the level does. */
function areRunningTotals({ ack, nack, subframes }: Counts): boolean {
  if (!onlyRises(ack) || ack.length < 6) return false;
  return nack ? onlyRises(nack) : onlyRises(subframes) && subframes.every((count, row) => count !== subframes[row - 1]);
}

const stepsOf = (totals: Float64Array | null) =>
  onlyRises(totals) ? totals.map((count, row) => count - (totals[row - 1] ?? 0)) : totals;

/**
 * The blocks answered, over `whole`, on a row with no errors, and the least on any row. Blocks go missing as errors
 * come, so the first is found along that line. Null where the highest levels do not have the most, as when a tester
 * counts longer on the slope; or where it stops at a number of errors.
 */
function answeredShare(
  answered: Float64Array,
  nack: Float64Array,
  whole: Float64Array | null,
  levelsDbm: Float64Array,
) {
  const rows: { levelDbm: number; share: number; errors: number }[] = [];
  for (let row = 0; row < answered.length; row += Math.ceil(answered.length / SAMPLED_ROWS)) {
    const [levelDbm, sent] = [levelsDbm[row]!, whole?.[row] ?? 1];
    if (sent > 0 && Number.isFinite(levelDbm + answered[row]!))
      rows.push({ levelDbm, share: answered[row]! / sent, errors: nack[row]! / sent });
  }
  if (rows.length < 3) return null;
  rows.sort((a, b) => b.levelDbm - a.levelDbm);
  const top = minBy(rows.slice(0, Math.max(2, rows.length / 10)), ({ share }) => -share);
  const least = minBy(rows, ({ share }) => share);
  const atMostErrors = rows.filter(({ errors, share }) => errors === least.errors && share > 1.2 * errors);
  const stopsAtErrors = least.errors > 0 && new Set(atMostErrors.map(({ share }) => share)).size > 1;
  if (
    !(top.share > 0) ||
    stopsAtErrors ||
    rows.filter(({ share }) => share > 1.1 * top.share).length > 1 + rows.length / 50
  )
    return null;
  const lostPerError = least.errors > top.errors ? (top.share - least.share) / (least.errors - top.errors) : 0;
  return { full: top.share + lostPerError * top.errors, lowest: least.share };
}

/** One, two for two streams, or fewer where the tester schedules only some subframes. */
const blocksPerSubframe = (full: number) =>
  [1, 2].find((count) => Math.abs(full / count - 1) <= 0.03) ??
  [Math.round(20 * full) / 20].find((each) => Math.abs(each - full) < 0.005) ??
  full;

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
    const seen = answeredShare(answered, nack, subframes, levelsDbm);
    const each = seen && subframes ? blocksPerSubframe(seen.full) : 0;
    if (seen && subframes && seen.lowest < (1 - ROUNDING) * each) {
      blocks = answered.map((count, row) => Math.max(count, Math.round(each * subframes[row]!)));
      whole = `the blocks sent, ${each === 1 ? 'one for each subframe' : `${formatPercent(each)} of the subframes`}. Those that are neither ACK nor NACK are lost`;
    }
    if (seen && !subframes && !dtx && seen.lowest < 0.9 * seen.full) throw wereTheyLost(seen);
  }
  return {
    pods: blocks.map((count, row) => (ack ? ack[row]! / count : 1 - answered[row]! / count)),
    blocks,
    conversions: [...conversions, `PoD is ${ack ? 'ACK' : 'one less the errors'} over ${whole}.`],
  };
}

function wereTheyLost({ full, lowest }: { full: number; lowest: number }): Question {
  const blocks = Math.round(Number(full.toPrecision(3)));
  return new Question(
    `ACK and NACK add up to about ${blocks} at the highest levels, but to as few as ${Math.round(lowest)} further down. Say whether every row had as many blocks and the rest were lost (--blocks ${blocks}), or fewer were sent (--blocks counted).`,
    [
      { label: 'Fewer were sent', answer: { blocks: 'counted' } },
      { label: `Each row had ${blocks} blocks`, answer: { blocks } },
    ],
  );
}
