import { delaySpreadNsToCoherenceMhz, frequencyDiversityOrder } from '../link';
import { validate, z } from '../../base/validate';

export const RECEIVERS = ['mrc', 'selection', 'zf', 'mmse', 'svd'] as const;
export type Receiver = (typeof RECEIVERS)[number];

export const RECEIVER_NAMES: Record<Receiver, string> = {
  mrc: 'MRC',
  selection: 'Selection',
  zf: 'Zero forcing',
  mmse: 'MMSE',
  svd: 'SVD',
};

export const PROFILES = ['independent', 'exponential'] as const;

export const MAX_ANTENNAS = 8;
const MAX_NFD = 256;
/** The cost of a draw grows with the square of this. */
const MAX_PROFILE_COHERENCE_BANDWIDTHS = 32;

export const streamsOf = (receiver: Receiver): 1 | 2 => (receiver === 'mrc' || receiver === 'selection' ? 1 : 2);

const between = (min: number, max: number, error: string) => z.number({ error }).min(min, error).max(max, error);
const whole = (min: number, max: number, what: string) => {
  const error = `${what} is a whole number from ${min} to ${max}`;
  return z.number({ error }).refine((value) => Number.isInteger(value) && value >= min && value <= max, {
    error,
    abort: true,
  });
};
const antennas = whole(1, MAX_ANTENNAS, 'the number of antennas');
const correlation = between(0, 1, 'a correlation lies between 0 (independent) and 1 (identical)').default(0);

const fieldsSchema = z.strictObject({
  tx: antennas,
  rx: antennas,
  receiver: z.enum(RECEIVERS).optional(),
  streams: whole(1, 64, 'the number of streams').optional(),
  profile: z.enum(PROFILES).default('independent'),
  nfd: whole(1, MAX_NFD, 'in a simulation, N_fd').optional(),
  bandwidthMhz: between(0.001, 1000, 'the bandwidth lies between 0.001 and 1000 MHz').optional(),
  coherenceBandwidthMhz: between(0.001, 1e6, 'the coherence bandwidth lies between 0.001 and 1000000 MHz').optional(),
  delaySpreadNs: between(0.001, 1e5, 'the delay spread lies between 0.001 and 100000 ns').optional(),
  txCorrelation: correlation,
  rxCorrelation: correlation,
  efficienciesDb: z.array(between(-60, 0, 'a passive antenna has an efficiency from -60 to 0 dB')).optional(),
  kFactor: between(0, 1000, 'the K-factor is a ratio of powers, from 0 to 1000, and not in dB').default(0),
  thresholdSnrDb: between(-20, 40, "the threshold's SNR lies between -20 and 40 dB").default(10),
  draws: whole(1000, 1e10, 'the number of draws').default(1e6),
  seed: whole(0, 2 ** 32 - 1, 'the seed').default(1),
});
type Fields = z.output<typeof fieldsSchema>;
export type SimulationRequest = z.input<typeof fieldsSchema>;

const receiverOf = ({ receiver, streams = 1 }: Fields): Receiver => receiver ?? (streams > 1 ? 'zf' : 'mrc');

/** How many coherence bandwidths the channel spans, and the N_fd that eq. 4 makes of that. */
export function spanOf(
  fields: Pick<Fields, 'bandwidthMhz' | 'coherenceBandwidthMhz' | 'delaySpreadNs'>,
): { ratio: number; nfd: number } | null {
  const { bandwidthMhz, delaySpreadNs } = fields;
  const coherenceMhz = fields.coherenceBandwidthMhz ?? (delaySpreadNs && delaySpreadNsToCoherenceMhz(delaySpreadNs));
  if (!bandwidthMhz || !coherenceMhz) return null;
  return { ratio: bandwidthMhz / coherenceMhz, nfd: frequencyDiversityOrder(bandwidthMhz, coherenceMhz) };
}

function antennaProblem(fields: Fields): string | undefined {
  const { tx, rx, efficienciesDb } = fields;
  const receiver = receiverOf(fields);
  const [name, streams] = [RECEIVER_NAMES[receiver], fields.streams ?? streamsOf(receiver)];
  if (efficienciesDb && efficienciesDb.length !== rx)
    return `Give one efficiency for each receive antenna: ${rx}, not ${efficienciesDb.length}`;
  if (streams > Math.min(tx, rx))
    return `There are more streams than antennas: ${streams} streams need ${streams} antennas at each end, and this link is ${tx}×${rx}`;
  if (streams > 2) return 'At most 2 streams can be simulated';
  if (streams !== streamsOf(receiver))
    return `${name} carries ${streams === 1 ? '2 streams' : '1 stream'}, not ${streams}`;
  if (streams === 1) return;
  if (receiver === 'svd' && Math.min(tx, rx) > 2) return 'SVD is simulated for links with 2 antennas at one end';
  if (receiver !== 'svd' && tx > 2) return `${name} sends one stream from each transmit antenna, so it needs exactly 2`;
  if (fields.txCorrelation === 1 || fields.rxCorrelation === 1)
    return 'Antennas with a correlation of 1 act as one, and cannot carry 2 streams';
}

function frequencyProblem(fields: Fields): string | undefined {
  const span = spanOf(fields);
  const bandwidths = 'the bandwidth with the coherence bandwidth or the delay spread';
  if (fields.coherenceBandwidthMhz !== undefined && fields.delaySpreadNs !== undefined)
    return 'Give the coherence bandwidth or the delay spread, not both: each fixes the other';
  if (fields.profile === 'exponential') {
    if (fields.nfd !== undefined) return 'An exponential delay profile takes the place of N_fd, so leave N_fd out';
    if (!span) return `An exponential delay profile needs ${bandwidths}`;
    if (span.ratio > MAX_PROFILE_COHERENCE_BANDWIDTHS)
      return `An exponential delay profile can span at most ${MAX_PROFILE_COHERENCE_BANDWIDTHS} coherence bandwidths; use independent sub-channels for more`;
  } else if (fields.nfd === undefined) {
    if (!span) return `Give N_fd, or ${bandwidths}`;
    if (span.nfd > MAX_NFD) return `These bandwidths give N_fd ${span.nfd}, and at most ${MAX_NFD} can be simulated`;
  }
}

const settingsSchema = fieldsSchema
  .superRefine((fields, context) => {
    // A field that is wrong in itself would only give misleading reasons here.
    if (context.issues.length > 0) return;
    const message = antennaProblem(fields) ?? frequencyProblem(fields);
    if (message) context.addIssue({ code: 'custom', message });
  })
  .transform((fields) => ({
    ...fields,
    receiver: receiverOf(fields),
    streams: streamsOf(receiverOf(fields)),
    nfd: fields.profile === 'exponential' ? undefined : (fields.nfd ?? spanOf(fields)!.nfd),
    efficienciesDb: fields.efficienciesDb ?? new Array<number>(fields.rx).fill(0),
  }));

/** Checked, with the defaults filled in. `nfd` is absent under an exponential delay profile. */
export type SimulationSettings = z.output<typeof settingsSchema>;

export const parseSimulation = (request: unknown): SimulationSettings =>
  validate(settingsSchema, request, 'simulation');

/** Names what sets a case apart from ideal antennas in Rayleigh fading. */
export function describeSimulation(settings: SimulationSettings): string {
  const { tx, rx, nfd, receiver, txCorrelation, rxCorrelation, efficienciesDb, kFactor } = settings;
  const parts = [
    `${tx}×${rx} ${RECEIVER_NAMES[receiver]}${receiver === 'mmse' ? ` at ${settings.thresholdSnrDb} dB` : ''}`,
    nfd === undefined ? `profile over ${spanOf(settings)!.ratio.toFixed(1)} B_c` : `N_fd ${nfd}`,
    txCorrelation > 0 && `ρ_tx ${txCorrelation}`,
    rxCorrelation > 0 && `ρ_rx ${rxCorrelation}`,
    efficienciesDb.some(Boolean) && `${efficienciesDb.join('/')} dB`,
    kFactor > 0 && `K ${kFactor}`,
  ];
  return parts.filter(Boolean).join(', ').replaceAll('-', '−');
}
