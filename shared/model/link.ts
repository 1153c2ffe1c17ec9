import { InputError } from '../base/errors';
import { MAX_MCS } from '../lte/transport-block';
import { z } from '../base/validate';
import type { ReceiverTable } from './receiver-table';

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

/**
 * Transmit antennas, receive antennas and independent sub-channels. With a `profile`, the model takes that in place of
 * N_fd. With a `receiver` too, it is of a real receiver in place of the ideal one.
 */
export type Link = z.infer<typeof linkSchema> & { profile?: DelayProfile; receiver?: ReceiverTable };

/** A real receiver in the delay profile; or the paper's ideal one, with its whole number N_fd or in that profile. */
export const FREQUENCY_MODELS = ['real', 'rounded', 'unrounded'] as const;
export type FrequencyModel = (typeof FREQUENCY_MODELS)[number];

export const MODEL_NAMES: Record<FrequencyModel, string> = {
  real: 'Real receiver',
  rounded: "Paper's ideal receiver",
  unrounded: 'Ideal receiver, unrounded',
};

export const frequencyModelOf = ({ profile, receiver }: Link): FrequencyModel =>
  receiver ? 'real' : profile ? 'unrounded' : 'rounded';

/** The same antennas as the paper models them. */
export const paperLink = ({ tx, rx, nfd }: Link): Link => ({ tx, rx, nfd });

export const ANTENNA_MODES = ['1x1', '1x2', '2x2', '2x2-sm'] as const;
export type AntennaMode = (typeof ANTENNA_MODES)[number];

/** `2x2` is transmit diversity, and `2x2-sm` spatial multiplexing. */
export const streamCount = (mode: AntennaMode): number => (mode === '2x2-sm' ? 2 : 1);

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
  /** Either of these two gives the other. */
  delaySpreadNs: z.number().min(0.1).max(50_000).optional(),
  mcs: z.int().min(0).max(MAX_MCS).optional(),
  frequencyModel: z.enum(FREQUENCY_MODELS).optional(),
});
export type LinkSettings = z.output<typeof linkSettingsSchema>;

/** Null unless the bandwidth and the chamber are both known. An LTE signal fills nine tenths of its channel. */
export function profileFrom({ bandwidthMhz, coherenceBandwidthMhz, ...stated }: LinkSettings): DelayProfile | null {
  const delaySpreadNs =
    stated.delaySpreadNs ?? (coherenceBandwidthMhz && coherenceMhzToDelaySpreadNs(coherenceBandwidthMhz));
  return bandwidthMhz && delaySpreadNs ? { delaySpreadNs, widthMhz: 0.9 * bandwidthMhz } : null;
}

/** Nothing is assumed: the wrong antennas or N_fd would give a wrong TIS that looks right. */
export function linkFrom(settings: LinkSettings): Link {
  const { tx, rx, nfd, bandwidthMhz, coherenceBandwidthMhz } = settings;
  if (tx === undefined || rx === undefined) throw new InputError('Give the numbers of antennas (--tx and --rx).');
  const isReal = settings.frequencyModel === 'real' && nfd === undefined;
  const isUnrounded = isReal || settings.frequencyModel === 'unrounded';
  if (nfd !== undefined && !isUnrounded) return { tx, rx, nfd };
  const profile = profileFrom(settings);
  if (!profile) {
    const lead = isUnrounded ? `The ${isReal ? 'real-receiver' : 'unrounded'} model needs` : 'Give N_fd (--nfd), or';
    throw new InputError(
      `${lead} the bandwidth and the coherence bandwidth (--bandwidth and --coherence-bandwidth, or --delay-spread).`,
    );
  }
  const coherenceMhz = coherenceBandwidthMhz ?? delaySpreadNsToCoherenceMhz(profile.delaySpreadNs);
  const rounded = nfd ?? frequencyDiversityOrder(bandwidthMhz!, coherenceMhz);
  return { tx, rx, nfd: rounded, ...(isUnrounded && { profile }) };
}

export function linkText({ tx, rx, nfd, profile, receiver }: Link): string {
  if (!profile) return `${tx}×${rx}, N_fd ${nfd}`;
  return `${tx}×${rx}, ${receiver ? `MCS ${receiver.mcs}` : 'unrounded'}, ${Math.round(profile.delaySpreadNs)} ns`;
}
