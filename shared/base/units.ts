export const dbToLinear = (valueDb: number): number => 10 ** (valueDb / 10);

export const linearToDb = (ratio: number): number => 10 * Math.log10(ratio);

/** Adding 0 turns -0 into 0, which would otherwise print with a sign. */
export const roundTo = (value: number, decimals: number): number => Number(value.toFixed(decimals)) + 0;

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** A small relative change in power, times this, is the change in dB. */
export const DB_PER_NEPER = 10 / Math.LN10;
