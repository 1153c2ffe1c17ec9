import { clamp } from '../../shared/base/units';
import type { Counts } from '../../shared/lte/batch';

/** It is not known whether two codewords count as one block sent or as two. The share of throughput tells. */
export function blocksOfTwoStreams(sent: number, lost: number, percent: number, subframes: number): number {
  const errorOf = (blocks: number) => Math.abs(100 * (1 - lost / blocks) - percent);
  return sent <= subframes && errorOf(2 * sent) <= errorOf(sent) ? 2 * sent : sent;
}

/** The tester gives each codeword's throughput. Their blocks are of one size, and one grant serves both. */
export function splitByRate({ ack, nack, dtx }: Counts, firstKbps: number, secondKbps: number): Counts[] | null {
  if (Math.min(firstKbps, secondKbps) < 0 || ack > 0 !== firstKbps + secondKbps > 0) return null;
  const [answered, firstDtx] = [Math.ceil((ack + nack) / 2), Math.floor(dtx / 2)];
  const byRate = ack === 0 ? 0 : Math.round((ack * firstKbps) / (firstKbps + secondKbps));
  const firstAck = clamp(byRate, answered - nack, answered);
  return [
    { ack: firstAck, nack: answered - firstAck, dtx: firstDtx },
    { ack: ack - firstAck, nack: nack - (answered - firstAck), dtx: dtx - firstDtx },
  ];
}
