import { DB_PER_NEPER, dbToLinear } from '../../base/units';

/** How many independent samples a mean power over evenly spaced frequencies is worth. One, if nothing is known. */
export function independentFrequencies(points: number, stepMhz: number, coherenceBandwidthMhz: number | null): number {
  if (coherenceBandwidthMhz === null) return 1;
  let overlap = 1;
  // Under an exponential delay profile, powers correlate as 1 / (1 + 12·(Δf / B_c)²).
  for (let lag = 1; lag < points; lag++)
    overlap += (2 * (1 - lag / points)) / (1 + 12 * ((lag * stepMhz) / coherenceBandwidthMhz) ** 2);
  return Math.max(1, points / overlap);
}

/** Half the 95 % interval of a mean power. Stirring does not average the unstirred part; only frequency does. */
export function transferUncertaintyDb(positions: number, frequencies: number, kFactorDb: number | null): number {
  const k = kFactorDb === null ? 0 : dbToLinear(kFactorDb);
  const spread = Math.sqrt((1 + 2 * k) / (positions * frequencies) + (k * k) / frequencies) / (1 + k);
  return 1.96 * DB_PER_NEPER * spread;
}
