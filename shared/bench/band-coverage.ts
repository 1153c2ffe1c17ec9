import { BANDS, type Band } from '../lte/bands';
import { linspace } from '../math/stats';
import { calibrationAt, type Calibration } from './bench-calibration';

export const DIRECTIONS = ['uplink', 'downlink'] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** Beyond each end of a band, so that even a narrow one holds several coherence bandwidths. */
const MARGIN_MHZ = 40;

/** A direction is covered where every channel of this width in it is. */
const CHANNEL_MHZ = 5;

/** Null for the uplink of a band that has none. */
export const spanMhzOf = (band: Band, direction: Direction): [low: number, high: number] | null =>
  direction === 'uplink'
    ? band.uplinkSpanMhz
    : [band.lowMhz, band.lowMhz + (band.lastEarfcn + 1 - band.firstEarfcn) / 10];

/** One sweep over both directions and the gap between them. The step stays, so a wider gap takes more points. */
export function sweepSpanOf(band: Band): { startMhz: number; stopMhz: number } {
  const edgesMhz = DIRECTIONS.flatMap((direction) => spanMhzOf(band, direction) ?? []);
  return {
    startMhz: Math.floor(Math.min(...edgesMhz) - MARGIN_MHZ),
    stopMhz: Math.ceil(Math.max(...edgesMhz) + MARGIN_MHZ),
  };
}

/** The band whose sweep this is, if it is one's. */
export const bandSwept = (startMhz: number | undefined, stopMhz: number | undefined): Band | undefined =>
  BANDS.find((band) => sweepSpanOf(band).startMhz === startMhz && sweepSpanOf(band).stopMhz === stopMhz);

/** The directions that the band has, and that the calibration or its cable loss does not wholly cover. */
export const missingDirections = (calibration: Calibration, band: Band): Direction[] =>
  DIRECTIONS.filter((direction) => {
    const span = spanMhzOf(band, direction);
    if (!span) return false;
    const [low, high] = span;
    const centresMhz = linspace(low + CHANNEL_MHZ / 2, high - CHANNEL_MHZ / 2, 2 + Math.floor((high - low) / 20));
    return !centresMhz.every((mhz) => calibrationAt(calibration, mhz, CHANNEL_MHZ));
  });

/** Such as "both ways: 3, 9; downlink only: 1". */
export function coverageText(calibration: Calibration): string {
  const [both, downlink, uplink]: [number[], number[], number[]] = [[], [], []];
  let isEverywhere = true;
  for (const band of BANDS) {
    const missing = missingDirections(calibration, band);
    const hasUplink = band.uplinkSpanMhz !== null && !missing.includes('uplink');
    isEverywhere &&= missing.length === 0;
    if (!missing.includes('downlink')) (hasUplink ? both : downlink).push(band.band);
    else if (hasUplink) uplink.push(band.band);
  }
  if (isEverywhere) return 'all, both ways';
  const parts = Object.entries({ 'both ways': both, 'downlink only': downlink, 'uplink only': uplink });
  return (
    parts.flatMap(([name, bands]) => (bands.length > 0 ? `${name}: ${bands.join(', ')}` : [])).join('; ') ||
    'no whole band'
  );
}
