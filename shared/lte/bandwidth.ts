import { linearToDb } from '../base/units';
import { z } from '../base/validate';

export const BANDWIDTHS_MHZ = [1.4, 3, 5, 10, 15, 20] as const;
export type BandwidthMhz = (typeof BANDWIDTHS_MHZ)[number];

export const bandwidthSchema = z.literal(BANDWIDTHS_MHZ, {
  error: `an LTE bandwidth is one of ${BANDWIDTHS_MHZ.join(', ')} MHz`,
});

const RESOURCE_BLOCKS = { 1.4: 6, 3: 15, 5: 25, 10: 50, 15: 75, 20: 100 };

export const resourceBlocks = (bandwidthMhz: BandwidthMhz): number => RESOURCE_BLOCKS[bandwidthMhz];

/** The width that the subcarriers fill, guard bands left out. */
export const occupiedMhz = (bandwidthMhz: BandwidthMhz): number => resourceBlocks(bandwidthMhz) * 0.18;

/** Total power less RS EPRE, if every resource element is sent at the reference signal's power. */
export const epreToTotalDb = (bandwidthMhz: BandwidthMhz): number => linearToDb(12 * resourceBlocks(bandwidthMhz));
