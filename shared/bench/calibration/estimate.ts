import { InputError } from '../../base/errors';
import { formatCount, formatDb, formatNumber } from '../../base/format';
import { powerAt } from '../../math/fourier';
import { mean, range } from '../../math/stats';
import { dbToLinear, linearToDb, roundTo } from '../../base/units';
import type { ChamberCalibration } from './calibration';
import { curveOf, NO_CURVE, runsOf } from './curves';
import { echoesOf, type Echoes } from './echoes';
import { independentPositionsOf, kFactorOf, rayleighCheck } from './stirring-statistics';
import { FEWEST_PROFILE_POINTS, sampledPoints, stepHzOf, type ChamberSums } from './sums';
import { independentFrequencies, transferUncertaintyDb } from './uncertainty';

export type Origin = Pick<ChamberCalibration, 'source' | 'simulated' | 'referenceEfficiencyDb'>;

const TRANSFER_POINTS = 1200;
const ENOUGH_POSITIONS = 100;
/** Echoes fold back after 1 / step. By this many delay spreads they are 35 dB down. */
const DELAY_SPREADS_IN_VIEW = 8;

const figuresOf = (echoes: Echoes | null) => ({
  delaySpreadNs: echoes?.delaySpreadNs ? Number(echoes.delaySpreadNs.toPrecision(4)) : null,
  coherenceBandwidthMhz: echoes?.coherenceBandwidthMhz ? Number(echoes.coherenceBandwidthMhz.toPrecision(4)) : null,
});

export function estimateChamber(sums: ChamberSums, origin: Origin): ChamberCalibration {
  const { frequenciesHz, samples, stretches } = sums;
  const points = frequenciesHz.length;
  const transfers = transfersOf(sums, origin.referenceEfficiencyDb);
  const [whole = null, ...parts] = stretches.map((stretch) => echoesOf(sums, stretch));
  const stepMhz = stepHzOf(frequenciesHz) / 1e6;
  const independentAmong = (count: number) =>
    independentFrequencies(
      count,
      (stepMhz * (points - 1)) / Math.max(1, count - 1),
      whole?.coherenceBandwidthMhz ?? null,
    );
  const [frequencies, sampledFrequencies] = [independentAmong(points), independentAmong(sampledPoints(points).length)];
  const independentPositions = independentPositionsOf(samples, sampledFrequencies);
  const kFactor = kFactorOf(sums, independentPositions, frequencies);
  const { rayleigh, distribution } = rayleighCheck(samples, independentPositions * sampledFrequencies);
  const meanOf = (values: ArrayLike<number>, run: number[]) => mean(run.map((point) => values[point]!));
  const calibration = {
    ...origin,
    positions: samples.length,
    points,
    startHz: frequenciesHz[0]!,
    stopHz: frequenciesHz.at(-1)!,
    transferDb: roundTo(linearToDb(mean(transfers)), 3),
    uncertaintyDb: roundTo(transferUncertaintyDb(independentPositions, frequencies, kFactor.kFactorDb), 3),
    ...kFactor,
    ...figuresOf(whole),
    independentPositions: Math.round(independentPositions),
    rayleigh,
    segments: stretches.slice(1).map(({ first, count }, part) => ({
      centreMhz: roundTo(frequenciesHz[first + (count >> 1)]! / 1e6, 3),
      ...figuresOf(parts[part]!),
    })),
    curves: {
      transfer: curveOf(
        runsOf(range(points), TRANSFER_POINTS).map((run) => [
          meanOf(frequenciesHz, run) / 1e6,
          linearToDb(meanOf(transfers, run)),
        ]),
      ),
      delayProfile: whole?.delayProfile ?? NO_CURVE,
      correlation: whole?.correlation ?? NO_CURVE,
      distribution,
    },
    warnings: [],
  };
  return { ...calibration, warnings: [...stirringWarnings(calibration), ...echoWarnings(sums, whole)] };
}

/** Mean power, with the reference antenna's mismatch and loss taken out (Holloway et al. 2012). */
function transfersOf({ frequenciesHz, power, s22, samples }: ChamberSums, referenceEfficiencyDb: number): number[] {
  return Array.from(power, (total, point) => {
    const accepted = 1 - powerAt(s22, point) / samples.length ** 2;
    const at = `At ${frequenciesHz[point]! / 1e6} MHz`;
    if (!(total > 0))
      throw new InputError(`${at}, S21 is zero at every position. Check that the analyser measured S21.`);
    if (!(accepted > 0))
      throw new InputError(
        `${at}, S22 shows that the reference antenna reflects everything. Check port 2, or narrow the span.`,
      );
    return total / samples.length / (accepted * dbToLinear(referenceEfficiencyDb));
  });
}

function stirringWarnings(calibration: ChamberCalibration): string[] {
  const { positions, independentPositions, kFactorDb, kFactorIsBound, rayleigh, transferDb } = calibration;
  return [
    positions < ENOUGH_POSITIONS &&
      `Too few positions: ${formatCount(positions, 'position')}, where a calibration needs ${ENOUGH_POSITIONS} or more.`,
    independentPositions <
      (positions < ENOUGH_POSITIONS ? 0.5 * positions : Math.max(0.8 * ENOUGH_POSITIONS, 0.5 * positions)) &&
      `The ${positions} positions are worth only about ${independentPositions} independent ones. Move the stirrers further between sweeps.`,
    kFactorDb !== null &&
      !kFactorIsBound &&
      kFactorDb > -6 &&
      `The K-factor is ${formatDb(kFactorDb, 1)}, so much of the field is not stirred. Turn the antennas away from each other, and check that the stirrers move.`,
    rayleigh?.passes === false && 'The power does not follow a Rayleigh distribution, which the model assumes.',
    transferDb > 0 &&
      'The transfer is over 0 dB, which no chamber gives. Check the format of the data, and for an amplifier.',
  ].filter((warning) => warning !== false);
}

function echoWarnings({ frequenciesHz, stretches }: ChamberSums, echoes: Echoes | null): string[] {
  const none = 'There is no delay spread or coherence bandwidth';
  if (stretches.length === 0) return [`${none}: they need ${FEWEST_PROFILE_POINTS} or more evenly spaced frequencies.`];
  const stepMhz = stepHzOf(frequenciesHz) / 1e6;
  const step = `frequency step of ${Number(stepMhz.toPrecision(3))} MHz`;
  if (!echoes)
    return [
      `${none}: no decay stands out. The ${step} is too coarse, the signal is lost in noise, or nothing is stirred.`,
    ];
  const { delaySpreadNs, coherenceBandwidthMhz, floorRatio, noiseShare } = echoes;
  return [
    delaySpreadNs !== null &&
      DELAY_SPREADS_IN_VIEW * delaySpreadNs > 1000 / stepMhz &&
      `The ${step} is too coarse for a delay spread of ${formatNumber(delaySpreadNs, 0, 'ns')} or more: late echoes fold back, and the spread reads low. Use more points or a narrower span.`,
    (coherenceBandwidthMhz === null ||
      delaySpreadNs === null ||
      3 * coherenceBandwidthMhz > stepMhz * frequenciesHz.length) &&
      'The span is too narrow to show the coherence bandwidth well. Widen it.',
    (floorRatio > 0.01 || noiseShare > 0.02) &&
      `Noise is ${formatNumber(100 * noiseShare, 0, '%')} of the stirred power, so the transfer reads high and the delay spread may read low. Raise the power or narrow the IF bandwidth.`,
  ].filter((warning) => warning !== false);
}
