import type { Counts } from '../../shared/lte/batch';
import type { StreamCounts } from '../roles';

export const added = (parts: readonly Counts[]): Counts =>
  parts.reduce((a, b) => ({ ack: a.ack + b.ack, nack: a.nack + b.nack, dtx: a.dtx + b.dtx }));

export const overStreams = (streams: Counts[]): StreamCounts =>
  streams.length === 1 ? streams[0]! : { ...added(streams), streams };

export const countsApart = (counts: StreamCounts): Counts[] => counts.streams ?? [counts];
