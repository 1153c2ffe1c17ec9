import { roundTo } from './units';

/** What stands where there is no figure. */
export const NO_VALUE = '–';

type Figure = number | null | undefined;

/** A number with a true minus sign and its unit, for people to read. */
export function formatNumber(value: Figure, decimals: number, unit = ''): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return NO_VALUE;
  return `${roundTo(value, decimals).toFixed(decimals).replace('-', '−')} ${unit}`.trim();
}

export const formatDbm = (levelDbm: Figure, decimals = 2): string => formatNumber(levelDbm, decimals, 'dBm');

export const formatDb = (valueDb: Figure, decimals = 2): string => formatNumber(valueDb, decimals, 'dB');

export const formatSignedDb = (valueDb: Figure): string => formatDb(valueDb).replace(/^(?!0\.00)(?=\d)/, '+');

export const formatPercent = (ratio: Figure, decimals = 1): string =>
  formatNumber(typeof ratio === 'number' ? ratio * 100 : null, decimals, '%');

export const formatBler = (bler: number): string => `${roundTo(100 * bler, 2)} % BLER`;

export const formatPlusMinus = (halfWidthDb: Figure): string =>
  typeof halfWidthDb === 'number' ? `± ${formatDb(halfWidthDb)}` : '';

export const formatCount = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count.toLocaleString('en-US')} ${count === 1 ? noun : plural}`;

export function formatDuration(seconds: number): string {
  if (seconds < 90) return `${Math.max(1, Math.round(seconds))} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** Local time as 2026-03-01 14:05, which reads the same in every country. */
export function formatDate(isoTime: string): string {
  const time = new Date(isoTime);
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 16).replace('T', ' ');
}

/** A number as a person types it: `1,5` or `1.5`, with either minus sign. Null for anything else. */
export function parseTypedNumber(text: string): number | null {
  const plain = text.trim().replace(/[−–]/g, '-').replace(',', '.');
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(value) ? value : null;
}
