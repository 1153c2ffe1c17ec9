import { InputError } from '../base/errors';
import { resourceBlocks, type BandwidthMhz } from './bandwidth';

export interface UplinkAllocation {
  blocks: number;
  start: number;
}

type Row = [bands: number[], Partial<Record<BandwidthMhz, [blocks: number, start: number]>>];

/** Counts from 3GPP TS 36.101 table 7.3.1-2, placed nearest the downlink band. Elsewhere every block is used. */
const NARROWED: Row[] = [
  [[2, 3, 25], { 15: [50, 25], 20: [50, 50] }],
  [[5, 8], { 10: [25, 25] }],
  [[7], { 20: [75, 25] }],
  [[12, 17], { 5: [20, 5], 10: [20, 30] }],
  [[13], { 5: [20, 0], 10: [20, 0] }],
  [[20], { 10: [20, 0], 15: [20, 11], 20: [20, 16] }],
  [[26, 28], { 10: [25, 25], 15: [25, 50], 20: [25, 75] }],
];

/** The uplink during a sensitivity test. It matters, since the device's transmitter leaks into its own receiver. */
export function uplinkFor(
  { band, bandwidthMhz }: { band: number; bandwidthMhz: BandwidthMhz },
  stated: readonly (UplinkAllocation & { band: number; bandwidthMhz: number })[] = [],
): UplinkAllocation {
  const own = stated.find((each) => each.band === band && each.bandwidthMhz === bandwidthMhz);
  const listed = NARROWED.find(([bands]) => bands.includes(band))?.[1][bandwidthMhz];
  const [blocks, start] = own ? [own.blocks, own.start] : (listed ?? [resourceBlocks(bandwidthMhz), 0]);
  return { blocks, start };
}

export const BLOCK_WIDTH_MHZ = 0.18;

/** The most blocks on which a device must still give its full power with QPSK (3GPP TS 36.101 table 6.2.3-1). */
const FULL_POWER_BLOCKS: Record<BandwidthMhz, number> = { 1.4: 5, 3: 4, 5: 8, 10: 12, 15: 16, 20: 18 };

/** The uplink during a power measurement: by default those blocks, in the middle of the channel. */
export function powerUplinkFor(bandwidthMhz: BandwidthMhz, stated: Partial<UplinkAllocation>): UplinkAllocation {
  const all = resourceBlocks(bandwidthMhz);
  const { blocks = FULL_POWER_BLOCKS[bandwidthMhz], start = Math.floor((all - blocks) / 2) } = stated;
  if (start < 0 || start + blocks > all)
    throw new InputError(
      `An uplink of ${blocks} blocks${stated.start === undefined ? '' : ` from block ${start}`} does not fit in ${bandwidthMhz} MHz, which has ${all}.`,
    );
  return { blocks, start };
}

/** The uplink's transform takes only lengths that are made of twos, threes and fives. */
export const isUplinkSize = (blocks: number): boolean =>
  blocks === 1 || [2, 3, 5].some((factor) => blocks > 0 && blocks % factor === 0 && isUplinkSize(blocks / factor));
