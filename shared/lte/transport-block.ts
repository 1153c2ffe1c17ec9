import { BANDWIDTHS_MHZ, resourceBlocks, type BandwidthMhz } from './bandwidth';

/** Bits in a transport block (3GPP TS 36.213): a row for each TBS index, a column for each bandwidth. */
const BLOCK_BITS = [
  [152, 392, 680, 1384, 2088, 2792],
  [208, 520, 904, 1800, 2728, 3624],
  [256, 648, 1096, 2216, 3368, 4584],
  [328, 872, 1416, 2856, 4392, 5736],
  [408, 1064, 1800, 3624, 5352, 7224],
  [504, 1320, 2216, 4392, 6712, 8760],
  [600, 1544, 2600, 5160, 7736, 10296],
  [712, 1800, 3112, 6200, 9144, 12216],
  [808, 2088, 3496, 6968, 10680, 14112],
  [936, 2344, 4008, 7992, 11832, 15840],
  [1032, 2664, 4392, 8760, 12960, 17568],
  [1192, 2984, 4968, 9912, 15264, 19848],
  [1352, 3368, 5736, 11448, 16992, 22920],
  [1544, 3880, 6456, 12960, 19080, 25456],
  [1736, 4264, 7224, 14112, 21384, 28336],
  [1800, 4584, 7736, 15264, 22920, 30576],
  [1928, 4968, 7992, 16416, 24496, 32856],
  [2152, 5352, 9144, 18336, 27376, 36696],
  [2344, 5992, 9912, 19848, 29296, 39232],
  [2600, 6456, 10680, 21384, 32856, 43816],
  [2792, 6968, 11448, 22920, 35160, 46888],
  [2984, 7480, 12576, 25456, 37888, 51024],
  [3240, 7992, 13536, 27376, 40576, 55056],
  [3496, 8504, 14112, 28336, 43816, 57336],
  [3624, 9144, 15264, 30576, 45352, 61664],
  [3752, 9528, 15840, 31704, 46888, 63776],
  [4392, 11064, 18336, 36696, 55056, 75376],
];

export const MAX_MCS = 28;

/** The downlink's modulation and TBS index for an MCS. */
export function modulationOf(mcs: number): { bitsPerSymbol: 2 | 4 | 6; tbsIndex: number } {
  if (mcs <= 9) return { bitsPerSymbol: 2, tbsIndex: mcs };
  return mcs <= 16 ? { bitsPerSymbol: 4, tbsIndex: mcs - 1 } : { bitsPerSymbol: 6, tbsIndex: mcs - 2 };
}

/** One stream, with a block on every resource block of every subframe. */
export function maxThroughputMbps(mcs: number, bandwidthMhz: BandwidthMhz): number {
  return BLOCK_BITS[modulationOf(mcs).tbsIndex]![BANDWIDTHS_MHZ.indexOf(bandwidthMhz)]! / 1000;
}

/** Whether the broadcast and synchronisation signals leave too little of subframe 0 for an ordinary block. */
export const crowdsSubframe0 = (bandwidthMhz: BandwidthMhz): boolean => bandwidthMhz <= 5;

/** The share of a subframe's data elements that those signals take: 420 of them, from 126 in each resource block. */
const broadcastShare = (bandwidthMhz: BandwidthMhz) => 420 / (126 * resourceBlocks(bandwidthMhz));

/**
 * A reference measurement channel leaves subframe 5 empty, and a crowded subframe 0 gets a smaller block. That is taken
 * as the largest at no higher a code rate, which gives 3GPP's own for QPSK and is an estimate for the rest.
 */
export function rmcThroughputMbps(mcs: number, bandwidthMhz: BandwidthMhz): number {
  const column = BLOCK_BITS.map((row) => row[BANDWIDTHS_MHZ.indexOf(bandwidthMhz)]!);
  const bits = column[modulationOf(mcs).tbsIndex]!;
  const roomBits = crowdsSubframe0(bandwidthMhz) ? bits * (1 - broadcastShare(bandwidthMhz)) : bits;
  return (8 * bits + Math.max(0, ...column.filter((each) => each <= roomBits))) / 10_000;
}
