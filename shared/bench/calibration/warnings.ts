import { formatCount, formatDb, formatNumber } from '../../base/format';
import type { ChamberCalibration } from './calibration';
import type { Echoes } from './echoes';
import { FEWEST_PROFILE_POINTS, stepHzIn, type Stretch } from './sums';

const ENOUGH_POSITIONS = 100;
/** Echoes fold back after 1 / step. By this many delay spreads they are 35 dB down. */
const DELAY_SPREADS_IN_VIEW = 8;
/** Of the power of neighbouring positions. Averaging 2 sweeps gives 0.25. */
const LIKE_NEIGHBOURS = 0.15;

const AVERAGING =
  "If the analyser's averaging was on, it has mixed the positions, and the transfer reads low by some dB. Switch averaging off, and sweep again.";

/** Stirbench switches averaging off when it drives the analyser, so only files can have had it on. */
export function stirringWarnings(calibration: ChamberCalibration, neighbourCorrelation: number): string[] {
  const { source, positions, independentPositions, kFactorDb, kFactorIsBound, rayleigh } = calibration;
  const areFew =
    independentPositions <
    (positions < ENOUGH_POSITIONS ? 0.5 * positions : Math.max(0.8 * ENOUGH_POSITIONS, 0.5 * positions));
  const mayBeAveraged = source === 'files';
  const areAlike = mayBeAveraged && neighbourCorrelation > LIKE_NEIGHBOURS;
  return [
    positions < ENOUGH_POSITIONS &&
      `Too few positions: ${formatCount(positions, 'position')}, where a calibration needs ${ENOUGH_POSITIONS} or more.`,
    (areFew || areAlike) &&
      `The ${positions} positions are worth only about ${independentPositions} independent ones. ${
        mayBeAveraged ? `${AVERAGING} If it was off, move` : 'Move'
      } the stirrers further between sweeps.`,
    kFactorDb !== null &&
      !kFactorIsBound &&
      kFactorDb > -6 &&
      `The K-factor is ${formatDb(kFactorDb, 1)}, so much of the field is not stirred. Turn the antennas away from each other, and check that the stirrers move${mayBeAveraged ? " and that the analyser's averaging was off" : ''}.`,
    rayleigh?.passes === false && 'The power does not follow a Rayleigh distribution, which the model assumes.',
  ].filter((warning) => warning !== false);
}

/** A part of the span may show a gain that the mean over all of it hides. */
export function gainWarnings(frequenciesHz: Float64Array, transfers: number[]): string[] {
  const overHz = frequenciesHz.filter((_, point) => transfers[point]! > 1);
  if (overHz.length === 0) return [];
  return [
    `The transfer is over 0 dB at ${formatCount(overHz.length, 'point')}, from ${overHz[0]! / 1e6} to ${overHz.at(-1)! / 1e6} MHz, which no chamber gives. Check the analyser's calibration there, or narrow the span.`,
  ];
}

const NONE = 'There is no delay spread or coherence bandwidth';

export const NO_EVEN_RUN = `${NONE}: they need ${FEWEST_PROFILE_POINTS} or more evenly spaced frequencies.`;

export function echoWarnings(frequenciesHz: Float64Array, stretch: Stretch, echoes: Echoes | null): string[] {
  const stepMhz = stepHzIn(frequenciesHz, stretch) / 1e6;
  const step = `frequency step of ${Number(stepMhz.toPrecision(3))} MHz`;
  if (!echoes)
    return [
      `${NONE}: no decay stands out. The ${step} is too coarse, the signal is lost in noise, or nothing is stirred.`,
    ];
  const { delaySpreadNs, coherenceBandwidthMhz, floorRatio, noiseShare } = echoes;
  const isCoarse = delaySpreadNs !== null && DELAY_SPREADS_IN_VIEW * delaySpreadNs > 1000 / stepMhz;
  return [
    isCoarse &&
      `The ${step} is too coarse for a delay spread of ${formatNumber(delaySpreadNs, 0, 'ns')} or more: late echoes fold back, and the spread reads low. Use more points or a narrower span.`,
    (coherenceBandwidthMhz === null || delaySpreadNs === null || 3 * coherenceBandwidthMhz > stepMhz * stretch.count) &&
      'The span is too narrow to show the coherence bandwidth well. Widen it.',
    (floorRatio > 0.01 || noiseShare > 0.02) &&
      `Noise is ${formatNumber(100 * noiseShare, 0, '%')} of the stirred power, so the transfer reads high and the delay spread may read low. Raise the power or narrow the IF bandwidth.${isCoarse ? ' At this step it may instead be echoes that fold back, which leave the transfer right.' : ''}`,
  ].filter((warning) => warning !== false);
}
