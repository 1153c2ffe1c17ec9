import { z } from '../base/validate';
import { BANDS } from '../lte/bands';
import type { BandwidthMhz } from '../lte/bandwidth';
import { MAX_MCS } from '../lte/transport-block';
import type { AntennaMode } from './link';

export const isBand = (band: number) => BANDS.some((entry) => entry.band === band);

export const bandSchema = z.number().refine(isBand, { error: ({ input }) => `${String(input)} is not an LTE band` });

export const mcsSchema = z.int().min(0).max(MAX_MCS);

export const errorRateSchema = z
  .number()
  .min(0.001, 'an error rate is from 0.001 to 0.5')
  .max(0.5, 'an error rate is from 0.001 to 0.5');

export const blerSchema = errorRateSchema.default(0.01);

/** What the tester is set to. */
export interface Cell {
  band: number;
  earfcn: number;
  bandwidthMhz: BandwidthMhz;
  antennas: AntennaMode;
  mcs: number;
}

export const antennaLabel = (antennas: string): string => antennas.replace('x', '×').replace('-sm', ' SM');

export const cellLabel = ({ band, bandwidthMhz, antennas }: Cell): string =>
  `Band ${band} · ${bandwidthMhz} MHz · ${antennaLabel(antennas)}`;

export const levelDbmSchema = z.number().min(-160).max(0);
