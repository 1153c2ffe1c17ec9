import { InputError } from '../errors';
import { z } from '../validate';

const antennaCountSchema = z.int().min(1).max(64);

/** JSON has no Infinity, so the limit has a name. */
export const nfdSchema = z.union([z.int().min(1).max(1_000_000), z.literal('infinite')], {
  error: 'N_fd is a whole number from 1 to 1000000, or "infinite"',
});
export type Nfd = z.infer<typeof nfdSchema>;

const linkSchema = z.strictObject({ tx: antennaCountSchema, rx: antennaCountSchema, nfd: nfdSchema });

/** Echoes that die away exponentially, seen over the width of a signal. */
export interface DelayProfile {
  delaySpreadNs: number;
  widthMhz: number;
}

/** Transmit antennas, receive antennas and independent sub-channels. With a `profile`, the model takes that in place of N_fd. */
export type Link = z.infer<typeof linkSchema> & { profile?: DelayProfile };

/** How the model treats frequency diversity: the paper's whole number N_fd, or the delay profile itself. */
export const FREQUENCY_MODELS = ['rounded', 'unrounded'] as const;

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
  frequencyModel: z.enum(FREQUENCY_MODELS).optional(),
});
export type LinkSettings = z.output<typeof linkSettingsSchema>;

/** Null unless both bandwidths are known. An LTE signal fills nine tenths of its channel. */
export const profileFrom = ({ bandwidthMhz, coherenceBandwidthMhz }: LinkSettings): DelayProfile | null =>
  bandwidthMhz && coherenceBandwidthMhz
    ? { delaySpreadNs: coherenceMhzToDelaySpreadNs(coherenceBandwidthMhz), widthMhz: 0.9 * bandwidthMhz }
    : null;

/** Nothing is assumed: the wrong antennas or N_fd would give a wrong TIS that looks right. */
export function linkFrom(settings: LinkSettings): Link {
  const { tx, rx, nfd, bandwidthMhz, coherenceBandwidthMhz } = settings;
  if (tx === undefined || rx === undefined) throw new InputError('Give the numbers of antennas (--tx and --rx).');
  const isUnrounded = settings.frequencyModel === 'unrounded';
  if (nfd !== undefined && !isUnrounded) return { tx, rx, nfd };
  const profile = profileFrom(settings);
  if (!profile) {
    const lead = isUnrounded ? 'The unrounded model needs' : 'Give N_fd (--nfd), or';
    throw new InputError(`${lead} the bandwidth and the coherence bandwidth (--bandwidth and --coherence-bandwidth).`);
  }
  const rounded = nfd ?? frequencyDiversityOrder(bandwidthMhz!, coherenceBandwidthMhz!);
  return { tx, rx, nfd: rounded, ...(isUnrounded && { profile }) };
}

export const linkText = ({ tx, rx, nfd, profile }: Link): string =>
  `${tx}×${rx}, ${profile ? `unrounded, ${Math.round(profile.delaySpreadNs)} ns` : `N_fd ${nfd}`}`;
