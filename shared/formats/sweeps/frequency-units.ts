import { InputError } from '../../base/errors';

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

/** No chamber or cable of an LTE bench ends outside these. */
export const isLikelyTop = (highestHz: number): boolean => highestHz >= 1e7 && highestHz <= 5e11;

export function refuseUnlikelyTop(name: string, frequenciesHz: Float64Array): void {
  const highestHz = frequenciesHz.at(-1)!;
  if (!isLikelyTop(highestHz))
    throw new InputError(
      `${name} ends at ${Number((highestHz / 1e6).toPrecision(4))} MHz, so its frequencies seem to be in another unit than it states. Correct the header.`,
    );
}
