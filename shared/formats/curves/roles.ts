import { linearToDb } from '../../base/units';
import { epreToTotalDb, occupiedMhz, resourceBlocks, type BandwidthMhz } from '../../lte/bandwidth';
import type { ColumnRole } from '../column-roles';
import { word, wordsOf } from '../table/header-words';

/** Levels that are given for a part of the channel, with what the whole of it adds. */
export const DENSITIES: Partial<Record<ColumnRole, { part: string; toTotalDb(bandwidthMhz: BandwidthMhz): number }>> = {
  epre: { part: 'subcarrier (RS EPRE)', toTotalDb: epreToTotalDb },
  'per-block': { part: 'resource block', toTotalDb: (bandwidthMhz) => linearToDb(resourceBlocks(bandwidthMhz)) },
  'per-mhz': { part: 'MHz', toTotalDb: (bandwidthMhz) => linearToDb(occupiedMhz(bandwidthMhz)) },
  'per-hz': { part: 'Hz', toTotalDb: (bandwidthMhz) => linearToDb(1e6 * occupiedMhz(bandwidthMhz)) },
};

/** Most direct first. */
export const LEVEL_ROLES: ColumnRole[] = ['power', 'tester', 'epre', 'per-block', 'per-mhz', 'per-hz'];

export const TO_MBPS: Partial<Record<ColumnRole, number>> = {
  mbps: 1,
  kbps: 1e-3,
  bps: 1e-6,
  gbps: 1e3,
  mbytes: 8,
  kbytes: 8e-3,
  bytes: 8e-6,
  mibytes: 8e-6 * 2 ** 20,
  kibytes: 8e-6 * 2 ** 10,
};

/** Most direct first: where a file gives one curve in several ways, the first of these is read. */
export const READING_ROLES: ColumnRole[] = [
  ...(['ack', 'pod', 'percent', 'bler', 'bler-percent'] as const),
  ...(Object.keys(TO_MBPS) as ColumnRole[]),
  ...(['throughput', 'nack'] as const),
];

export const isCount = (role: ColumnRole): boolean => role === 'ack' || role === 'nack';

/** `ratio` is a PoD; `unknown` is throughput in some unit. */
export type Scale = 'ratio' | 'mbps' | 'unknown';

export const scaleOf = (role: ColumnRole): Scale =>
  role in TO_MBPS ? 'mbps' : role === 'throughput' ? 'unknown' : 'ratio';

/** A reading that is no count, in its role's scale. */
export function scaled(role: ColumnRole, value: number): number {
  if (role === 'percent') return value / 100;
  if (role === 'bler') return 1 - value;
  return role === 'bler-percent' ? 1 - value / 100 : value * (TO_MBPS[role] ?? 1);
}

export function bitRateRole(text: string): ColumnRole | null {
  const words = wordsOf(text);
  const octets = /\b([kM]?)o\/s/.exec(text)?.[1]?.toLowerCase();
  const bytes = octets ?? word('(|k|m|ki|mi|kilo|mega) ?(bytes?|octets?)( s| sec| per s\\w*)').exec(words)?.[3];
  if (bytes !== undefined) return `${bytes.length > 2 ? bytes[0] : bytes}bytes` as ColumnRole;
  const bits = word('(|k|m|g|kilo|mega) ?(bps|bits? s|bits? sec|b s|bit|bits? per s\\w*)').exec(words)?.[3];
  return bits === undefined ? null : (`${bits.slice(0, 1)}bps` as ColumnRole);
}

/** The role of a level that a header or a cell gives for a part of the channel. `ignore` is a part that we do not know. */
export function densityRole(text: string): ColumnRole | null {
  const words = wordsOf(text);
  const has = (pattern: string) => word(pattern).test(words);
  const per = (part: string) => has(`(dbm|per|pro|par) (${part})`);
  if (has('total|channel|full|wideband') && !/\/|per/i.test(text)) return null;
  if (per('scs|sc|re|tone|15 ?k( ?hz)?|resource element|sub ?carriers?')) return 'epre';
  if (per('p?rb|resource block|180 ?k ?hz')) return 'per-block';
  if (/(\/|per[ _]) ?1? ?MHz|dBm_MHz/i.test(text)) return 'per-mhz';
  if (/(\/|per[ _]) ?1? ?Hz|dBm_Hz/i.test(text)) return 'per-hz';
  if (/dBm ?(\/|per) ?(?! |(\d[\d.,]* ?MHz|BW|band|ch|carrier|cell|port|ant))/i.test(text)) return 'ignore';
  if (has('total')) return null;
  if (has('epre|rstp|15 ?k ?hz|sub ?carrier|c?rs (power|pwr|level)|crs|reference signal')) return 'epre';
  return has('psd|density') ? 'ignore' : null;
}
