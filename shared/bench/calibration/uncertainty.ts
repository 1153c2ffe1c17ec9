import { DB_PER_NEPER, dbToLinear } from '../../base/units';

/** Under an exponential delay profile, how powers correlate. */
const correlationAt = (offsetMhz: number, coherenceBandwidthMhz: number) =>
  1 / (1 + 12 * (offsetMhz / coherenceBandwidthMhz) ** 2);

/** How many independent samples a mean power over evenly spaced frequencies is worth. One, if nothing is known. */
export function independentFrequencies(points: number, stepMhz: number, coherenceBandwidthMhz: number | null): number {
  if (coherenceBandwidthMhz === null) return 1;
  let overlap = 1;
  for (let lag = 1; lag < points; lag++)
    overlap += 2 * (1 - lag / points) * correlationAt(lag * stepMhz, coherenceBandwidthMhz);
  return Math.max(1, points / overlap);
}

/** The same, for frequencies at any spacing. */
export function independentAmong(frequenciesMhz: readonly number[], coherenceBandwidthMhz: number | null): number {
  if (coherenceBandwidthMhz === null) return 1;
  let overlap = 0;
  for (const one of frequenciesMhz)
    for (const other of frequenciesMhz) overlap += correlationAt(one - other, coherenceBandwidthMhz);
  return frequenciesMhz.length ** 2 / overlap;
}

/** Half the 95 % interval of a mean power. Stirring does not average the unstirred part; only frequency does. */
export function transferUncertaintyDb(positions: number, frequencies: number, kFactorDb: number | null): number {
  const k = kFactorDb === null ? 0 : dbToLinear(kFactorDb);
  const spread = Math.sqrt((1 + 2 * k) / (positions * frequencies) + (k * k) / frequencies) / (1 + k);
  return 1.96 * DB_PER_NEPER * spread;
}

/** What stands in for the coherence bandwidth and the K-factor where sweeps have no phase. */
export interface Scatter {
  independentFrequencies: number;
  /** The ripple over frequency that stirring may leave, as a share of the transfer. */
  rippleShare: number;
}

/** For a share of the span, which holds at least that share of its independent frequencies. */
export function scatterUncertaintyDb(positions: number, scatter: Scatter, share = 1): number {
  const frequencies = Math.max(1, share * scatter.independentFrequencies);
  return 1.96 * DB_PER_NEPER * Math.sqrt((1 / positions + scatter.rippleShare ** 2) / frequencies);
}
