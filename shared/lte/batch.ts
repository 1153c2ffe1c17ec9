import { dbToLinear, linearToDb, roundTo } from '../base/units';
import { groupBy, mean } from '../math/stats';

export interface Counts {
  ack: number;
  nack: number;
  dtx: number;
}

/**
 * What a batch was taken for: a `probe` looks for the slope; `tis` and `gain` dwell at those levels; `curve` is a point
 * of a whole curve; a `trial` searches for one position's threshold; `edge-probe` looks for the receiver's edge in
 * a still field, and `edge` measures it there; `level-70` and `level-95` dwell at those shares of two streams' throughput;
 * `power` holds the device's transmit power, and no counts.
 */
export const BATCH_PURPOSES = [
  'probe',
  'tis',
  'gain',
  'curve',
  'trial',
  'edge-probe',
  'edge',
  'level-70',
  'level-95',
  'power',
] as const;

export type BatchPurpose = (typeof BATCH_PURPOSES)[number];

/** One reading of the tester: the raw record from which every figure is derived. */
export interface Batch extends Counts {
  /** Average power on a lossless reference antenna. */
  levelDbm: number;
  subframes: number;
  /** Which fixed stirrer position, or null while they turn. */
  position: number | null;
  purpose: BatchPurpose;
  /** When its count came, in ISO 8601. Null where that was not recorded. */
  takenAt: string | null;
  /** The device may not have been there for it, so it is kept but counts for nothing. */
  isWithdrawn?: boolean;
  /** With two streams, where the tester counts them apart. */
  streams?: Counts[];
  /** What the tester received, plus the uplink's path loss, in the order measured. Each is a mean over a few subframes. */
  powersDbm?: number[];
}

export const countedOf = (batches: readonly Batch[]): Batch[] => batches.filter(({ isWithdrawn }) => !isWithdrawn);

export const isSilent = ({ ack, nack }: Counts): boolean => ack + nack === 0;

export const blocksOf = ({ ack, nack, dtx }: Counts): number => ack + nack + dtx;

export const podOf = (counts: readonly Counts[]): number =>
  counts.reduce((total, { ack }) => total + ack, 0) / counts.reduce((total, each) => total + blocksOf(each), 0);

export const subframesOf = (parts: readonly { subframes: number }[]): number =>
  parts.reduce((total, { subframes }) => total + subframes, 0);

export const isForEdge = ({ purpose }: { purpose?: BatchPurpose }): boolean =>
  purpose === 'edge' || purpose === 'edge-probe';

/** Short against any fade, and it keeps a batch small. */
const SUBFRAMES_PER_SAMPLE = 5;

/** What a batch keeps of a tester's readings over so many subframes. Neighbours are averaged in mW. */
export function powerSamples(receivedDbm: readonly number[], subframes: number, pathLossDb: number): number[] {
  const count = Math.min(receivedDbm.length, Math.ceil(subframes / SUBFRAMES_PER_SAMPLE));
  const groups = groupBy(receivedDbm.keys(), (index) => Math.floor((index * count) / receivedDbm.length));
  return [...groups.values()].map((indices) =>
    roundTo(linearToDb(mean(indices.map((index) => dbToLinear(receivedDbm[index]!)))) + pathLossDb, 2),
  );
}
