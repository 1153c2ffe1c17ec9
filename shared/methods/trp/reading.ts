import type { Point } from '../../base/plot';
import { DB_PER_NEPER, dbToLinear, roundTo } from '../../base/units';
import { range, rms, sum } from '../../math/stats';
import type { DelayProfile } from '../../model/link';
import { budgetOf, flooredAt, totalDb } from '../common/budget';
import { MIN_POWER_BATCHES, powerTraceOf, readPower, sagWarning, WITHOUT_CURVE, type PowerAnalysis } from './power';

export interface TrpAnalysis extends PowerAnalysis {
  kind: 'trp';
  trpDbm: number | null;
  /** The share `y` of the samples that lie under `x` dB over their mean. */
  distribution: Point[];
  /** Given the power by cable. */
  conductedPowerDbm?: number;
}

export interface PowerSamples {
  /** At the device, in the order measured, in stretches such as batches. */
  stretchesDbm: readonly (readonly number[])[];
  /** Each stretch's length, for the plot against time. */
  seconds: readonly number[];
  independentPositions: number | null;
  /** The chamber over the uplink's width, where that is known. */
  profile?: DelayProfile;
}

/** The fixed antennas take turns, so a still field repeats after at most this many stretches. */
const LONGEST_ROUND = 16;

/** Stirring moves a stretch's mean by tenths of the whole. A tester's own noise moves it by a hundredth at most. */
const STILL_CHANGE = 0.02;

const looksStill = (residuals: readonly number[]) =>
  residuals.length >= MIN_POWER_BATCHES &&
  range(LONGEST_ROUND).some(
    (index) => rms(residuals.slice(index + 1).map((each, at) => each - residuals[at]!)) < STILL_CHANGE,
  );

const SHARES = range(29).map((index) => 1 / (1 + Math.exp(6 - index * 0.4)));

function distributionOf(overMeanDb: Float64Array): Point[] {
  overMeanDb.sort();
  return SHARES.filter((share) => share * overMeanDb.length >= 1).map((share) => ({
    x: roundTo(overMeanDb[Math.floor(share * overMeanDb.length)]!, 2),
    y: roundTo(share, 5),
  }));
}

/** TRP is the mean received power plus the path loss, which the samples already hold. */
export function analyseTrp({ stretchesDbm, seconds, independentPositions, profile }: PowerSamples): TrpAnalysis {
  const { powerDbm, samples, residuals, statisticalDb, driftDb } = readPower(stretchesDbm);
  const overMeanDb = Float64Array.from(stretchesDbm.flat(), (each) => each - powerDbm!);
  const spread = Math.sqrt(sum(overMeanDb.map((each) => (dbToLinear(each) - 1) ** 2)) / samples);
  const cycleDb = independentPositions ? (1.96 * DB_PER_NEPER * spread) / Math.sqrt(independentPositions) : 0;
  const isStill = looksStill(residuals);
  const budget = budgetOf({
    ...flooredAt(isStill ? null : statisticalDb, cycleDb),
    isDrifting: driftDb !== 0,
    misfitDb: Math.abs(driftDb) / 2,
  });
  return {
    ...WITHOUT_CURVE,
    kind: 'trp',
    trpDbm: powerDbm,
    uncertaintyDb: totalDb(budget),
    budget,
    isStill,
    ...(profile && { profile }),
    problem: powerDbm === null ? 'Nothing has been measured.' : null,
    samples,
    powerTrace: powerTraceOf(stretchesDbm, seconds),
    distribution: distributionOf(overMeanDb),
    warnings: isStill
      ? ['The received power does not fade, so this is no TRP of a stirred chamber. Check that the stirrers move.']
      : driftDb === 0
        ? []
        : [sagWarning(driftDb)],
  };
}
