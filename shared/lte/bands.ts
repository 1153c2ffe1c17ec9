import { InputError } from '../base/errors';
import { roundTo } from '../base/units';
import { BAND_TABLE, type Duplex } from './band-table';

export interface Band {
  band: number;
  duplex: Duplex;
  lowMhz: number;
  firstEarfcn: number;
  lastEarfcn: number;
  bandwidthsMhz: number[];
  uplinkSpanMhz: [low: number, high: number] | null;
}

export const CHANNEL_NAMES = ['low', 'mid', 'high'] as const;

/** A place in the band, or a downlink EARFCN. */
export type Channel = (typeof CHANNEL_NAMES)[number] | number;

const EARFCNS_PER_MHZ = 10;

export const BANDS: Band[] = BAND_TABLE.map(
  ([band, duplex, lowMhz, firstEarfcn, lastEarfcn, bandwidthsMhz, uplinkSpanMhz]) => ({
    band,
    duplex,
    lowMhz,
    firstEarfcn,
    lastEarfcn,
    bandwidthsMhz,
    uplinkSpanMhz,
  }),
);

export function bandOf(band: number): Band {
  const found = BANDS.find((entry) => entry.band === band);
  if (!found) throw new InputError(`Band ${band} is not an LTE band.`);
  return found;
}

export function holdsChannel(band: number, channel: Channel): boolean {
  const { firstEarfcn, lastEarfcn } = bandOf(band);
  return typeof channel === 'string' || (channel >= firstEarfcn && channel <= lastEarfcn);
}

/** Low and high are the outermost channels that keep the whole bandwidth inside the band. */
export function earfcnOf(band: number, channel: Channel, bandwidthMhz: number): number {
  if (typeof channel === 'number') return channel;
  const { firstEarfcn, lastEarfcn } = bandOf(band);
  const mid = Math.floor((firstEarfcn + lastEarfcn + 1) / 2);
  const margin = Math.round((bandwidthMhz * EARFCNS_PER_MHZ) / 2);
  return { low: Math.min(mid, firstEarfcn + margin), mid, high: Math.max(mid, lastEarfcn + 1 - margin) }[channel];
}

export function downlinkMhz(band: number, earfcn: number): number {
  const { lowMhz, firstEarfcn } = bandOf(band);
  return roundTo(lowMhz + (earfcn - firstEarfcn) / EARFCNS_PER_MHZ, 1);
}

/** At the band's usual spacing from the downlink. Null where the band has no uplink there. */
export function uplinkMhz(band: number, earfcn: number): number | null {
  const { lowMhz, uplinkSpanMhz } = bandOf(band);
  if (!uplinkSpanMhz) return null;
  const centreMhz = roundTo(uplinkSpanMhz[0] + downlinkMhz(band, earfcn) - lowMhz, 1);
  return centreMhz < uplinkSpanMhz[1] ? centreMhz : null;
}

/** Doubts only: our table of bandwidths is less sure than the tester, which has the last word. */
export function channelWarnings(band: number, earfcn: number, bandwidthMhz: number): string[] {
  const { bandwidthsMhz, duplex } = bandOf(band);
  const warnings: string[] = [];
  if (bandwidthsMhz.length > 0 && !bandwidthsMhz.includes(bandwidthMhz)) {
    warnings.push(`Band ${band} is not listed for ${bandwidthMhz} MHz; the tester or the device may refuse it.`);
  }
  if (earfcn < earfcnOf(band, 'low', bandwidthMhz) || earfcn > earfcnOf(band, 'high', bandwidthMhz)) {
    warnings.push(`A ${bandwidthMhz} MHz channel at EARFCN ${earfcn} reaches past the edge of band ${band}.`);
  }
  if (duplex === 'SDL') warnings.push(`Band ${band} has no uplink, so a device cannot attach on it alone.`);
  if (duplex === 'TDD')
    warnings.push(`Band ${band} is TDD: PoD holds, but Mbit/s assumes that every subframe is downlink.`);
  return warnings;
}
