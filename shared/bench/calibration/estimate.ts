import { InputError } from '../../base/errors';
import { formatDb } from '../../base/format';
import { powerAt } from '../../math/fourier';
import { linspace, mean } from '../../math/stats';
import { dbToLinear, linearToDb, roundTo } from '../../base/units';
import type { ChamberCalibration } from './calibration';
import { curveOf, NO_CURVE } from './curves';
import { delayFiguresOf, figuresOf } from './delay-figures';
import { isEven, pointGroups, stepHzOf } from './spacing';
import { independentPositionsOf, kFactorOf, rayleighCheck } from './stirring-statistics';
import { sampledPoints, type ChamberSums } from './sums';
import { independentAmong, independentFrequencies, scatterUncertaintyDb, transferUncertaintyDb } from './uncertainty';
import { gainWarnings, stirringWarnings } from './warnings';
import { mismatchDoubtDb, scatterOf } from './without-phase';

export type Origin = Pick<ChamberCalibration, 'source' | 'simulated' | 'referenceEfficiencyDb'>;

const TRANSFER_POINTS = 1200;

export function estimateChamber(sums: ChamberSums, origin: Origin): ChamberCalibration {
  const { frequenciesHz, samples, phases } = sums;
  const transfers = transfersOf(sums, origin.referenceEfficiencyDb);
  const transferDb = roundTo(linearToDb(mean(transfers)), 3);
  if (transferDb > 0)
    throw new InputError(
      `The transfer comes to +${formatDb(transferDb)}, and no chamber gives over 0 dB. Check for an amplifier, for losses written as positive dB, and that the data are in the format that they state.`,
    );
  // Linear numbers that are read as dB all lie near 0.
  if (origin.source === 'files' && transferDb > -1)
    throw new InputError(
      `The transfer comes to ${formatDb(transferDb)}, as a cable's does and no chamber's. Check that the data are in the format that they state.`,
    );
  const { echoes, segments, warnings } = delayFiguresOf(sums);
  const { independentPositions, neighbourCorrelation, independentSamples, uncertaintyDb, ...stirring } =
    phases.transmission ? stirringWithPhase(sums, echoes?.coherenceBandwidthMhz ?? null) : stirringWithoutPhase(sums);
  const mismatchDb = sums.reflections > 0 && !phases.reflection ? mismatchDoubtDb(sums) : 0;
  const { rayleigh, distribution } = rayleighCheck(samples, independentSamples);
  const meanOf = (values: ArrayLike<number>, run: number[]) => mean(run.map((point) => values[point]!));
  const calibration = {
    ...origin,
    positions: samples.length,
    points: frequenciesHz.length,
    startHz: frequenciesHz[0]!,
    stopHz: frequenciesHz.at(-1)!,
    ...(!isEven(frequenciesHz) && { isUneven: true }),
    transferDb,
    uncertaintyDb: roundTo(uncertaintyDb + mismatchDb, 3),
    ...(mismatchDb > 0 && { mismatchUncertaintyDb: mismatchDb }),
    ...stirring,
    ...figuresOf(echoes),
    independentPositions: Math.round(independentPositions),
    rayleigh,
    segments,
    curves: {
      transfer: curveOf(
        pointGroups(frequenciesHz, TRANSFER_POINTS).map((run) => [
          meanOf(frequenciesHz, run) / 1e6,
          linearToDb(meanOf(transfers, run)),
        ]),
      ),
      delayProfile: echoes?.delayProfile ?? NO_CURVE,
      correlation: echoes?.correlation ?? NO_CURVE,
      distribution,
    },
    warnings: [],
  };
  return {
    ...calibration,
    warnings: [
      ...gainWarnings(frequenciesHz, transfers),
      ...stirringWarnings(calibration, neighbourCorrelation),
      ...warnings,
    ],
  };
}

function stirringWithPhase(sums: ChamberSums, coherenceBandwidthMhz: number | null) {
  const { frequenciesHz, samples } = sums;
  const points = frequenciesHz.length;
  const spanMhz = (stepHzOf(frequenciesHz) / 1e6) * (points - 1);
  const mhzAt = (point: number) => frequenciesHz[Math.round(point)]! / 1e6;
  const worthOf = (count: number) =>
    isEven(frequenciesHz)
      ? independentFrequencies(count, spanMhz / Math.max(1, count - 1), coherenceBandwidthMhz)
      : independentAmong(linspace(0, points - 1, Math.min(count, 2000)).map(mhzAt), coherenceBandwidthMhz);
  const [frequencies, sampled] = [worthOf(points), worthOf(sampledPoints(points).length)];
  const overlap = independentPositionsOf(samples, sampled, 'field');
  const kFactor = kFactorOf(sums, overlap.independentPositions, frequencies);
  return {
    ...overlap,
    ...kFactor,
    independentSamples: overlap.independentPositions * sampled,
    uncertaintyDb: transferUncertaintyDb(overlap.independentPositions, frequencies, kFactor.kFactorDb),
  };
}

function stirringWithoutPhase(sums: ChamberSums) {
  const { samples } = sums;
  const columns = samples[0]!.length / 2;
  // Samples spread over the span are worth the less, the closer they lie.
  const sampled = Math.max(1, 1 / Math.hypot(1 / scatterOf(sums, samples.length).independentFrequencies, 1 / columns));
  const overlap = independentPositionsOf(samples, sampled, 'power');
  const scatter = scatterOf(sums, overlap.independentPositions);
  return {
    ...overlap,
    kFactorDb: null,
    kFactorIsBound: false,
    scatter,
    independentSamples: overlap.independentPositions * Math.min(sampled, scatter.independentFrequencies),
    uncertaintyDb: scatterUncertaintyDb(overlap.independentPositions, scatter),
  };
}

/** Mean power, with the reference antenna's mismatch and loss taken out (Holloway et al. 2012). */
function transfersOf(sums: ChamberSums, referenceEfficiencyDb: number): number[] {
  const { frequenciesHz, power, s22, reflections, samples } = sums;
  return Array.from(power, (total, point) => {
    const accepted = reflections > 0 ? 1 - powerAt(s22, point) / reflections ** 2 : 1;
    const at = () => `At ${frequenciesHz[point]! / 1e6} MHz`;
    if (!(total > 0))
      throw new InputError(`${at()}, S21 is zero at every position. Check that the analyser measured S21.`);
    if (!(accepted > 0))
      throw new InputError(
        `${at()}, S22 shows that the reference antenna reflects everything. Check its port, and that the data are in the format that they state, or narrow the span.`,
      );
    return total / samples.length / (accepted * dbToLinear(referenceEfficiencyDb));
  });
}
