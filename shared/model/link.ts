import { InputError } from '../errors';
import { z } from '../validate';

export const antennaCountSchema = z.int().min(1).max(64);

/** JSON has no Infinity, so the limit has a name. */
export const nfdSchema = z.union([z.int().min(1).max(1_000_000), z.literal('infinite')], {
  error: 'N_fd is a whole number from 1 to 1000000, or "infinite"',
});
export type Nfd = z.infer<typeof nfdSchema>;

export const linkSchema = z.strictObject({ tx: antennaCountSchema, rx: antennaCountSchema, nfd: nfdSchema });

/** Transmit antennas, receive antennas and independent sub-channels: all that the model needs. */
export type Link = z.infer<typeof linkSchema>;

export const ANTENNA_MODES = ['1x1', '1x2', '2x2'] as const;
export type AntennaMode = (typeof ANTENNA_MODES)[number];

export function antennasOf(mode: AntennaMode): { tx: number; rx: number } {
  return { tx: Number(mode[0]), rx: Number(mode[2]) };
}

/** Hussain 2015, eq. 4, with a floor of 1 because 5 MHz over 18 MHz would round to 0. */
export function frequencyDiversityOrder(bandwidthMhz: number, coherenceBandwidthMhz: number): number {
  return Math.max(1, Math.round(bandwidthMhz / coherenceBandwidthMhz));
}

/** How many independent exponential terms the receiver combines. */
export const diversityOrder = ({ tx, rx, nfd }: Link): number => (nfd === 'infinite' ? Infinity : tx * rx * nfd);

/** The two-sided width at which an exponential delay profile's frequency correlation is 0.5. */
export const delaySpreadNsToCoherenceMhz = (delaySpreadNs: number): number =>
  (1000 * Math.sqrt(3)) / (Math.PI * delaySpreadNs);

/** The relation is its own inverse. */
export const coherenceMhzToDelaySpreadNs = delaySpreadNsToCoherenceMhz;

/** A link as a user states it: N_fd itself, or the two bandwidths that give it. */
export const linkSettingsSchema = linkSchema.partial().extend({
  bandwidthMhz: z.number().positive().max(1000).optional(),
  coherenceBandwidthMhz: z.number().min(0.001).optional(),
});
export type LinkSettings = z.output<typeof linkSettingsSchema>;

/** Nothing is assumed: the wrong antennas or N_fd would give a wrong TIS that looks right. */
export function linkFrom({ tx, rx, nfd, bandwidthMhz, coherenceBandwidthMhz }: LinkSettings): Link {
  if (tx === undefined || rx === undefined) throw new InputError('Give the numbers of antennas (--tx and --rx).');
  if (nfd !== undefined) return { tx, rx, nfd };
  if (bandwidthMhz === undefined || coherenceBandwidthMhz === undefined) {
    throw new InputError(
      'Give N_fd (--nfd), or the bandwidth and the coherence bandwidth (--bandwidth and --coherence-bandwidth).',
    );
  }
  return { tx, rx, nfd: frequencyDiversityOrder(bandwidthMhz, coherenceBandwidthMhz) };
}
