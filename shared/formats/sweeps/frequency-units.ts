export const UNITS_HZ = { Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9, THz: 1e12 } as const;
export type FrequencyUnit = keyof typeof UNITS_HZ;

const BY_CAPITALS = new Map((Object.keys(UNITS_HZ) as FrequencyUnit[]).map((unit) => [unit.toUpperCase(), unit]));

export const frequencyUnitOf = (word: string): FrequencyUnit | undefined => BY_CAPITALS.get(word.toUpperCase());

export const frequencyUnitIn = (text: string): FrequencyUnit | undefined =>
  frequencyUnitOf(/[kmgt]?hz(?![a-z])/i.exec(text)?.[0] ?? '');

/** Only one unit puts the highest frequency between 100 MHz and 100 GHz, where a chamber works. */
export const unitBySize = (highest: number): FrequencyUnit =>
  highest < 100 ? 'GHz' : highest < 1e5 ? 'MHz' : highest < 1e8 ? 'kHz' : 'Hz';

/** To the millihertz, so that 2.4 GHz and 2400 MHz are the same number. */
export const inHz = (value: number, unit: FrequencyUnit): number => Math.round(value * UNITS_HZ[unit] * 1e3) / 1e3;
