import type { Figure } from '../../base/figure';
import { formatCount, formatDb } from '../../base/format';
import type { Point } from '../../base/plot';
import { clamp, DB_PER_NEPER, dbToLinear, linearToDb, roundTo } from '../../base/units';
import { z } from '../../base/validate';
import type { Conditions } from '../../bench/conditions';
import { coverageFactor, longRunVariance } from '../../math/correlated';
import { groupBy, mean, range, sum } from '../../math/stats';
import type { Analysis } from '../common/analysis';
import { batchSubframes } from '../common/batch-length';
import { CHANCE_SIGMAS } from '../common/dwell-estimate';
import { BATCH_SUBFRAMES, STRONG_LEVEL_DBM, type BatchRequest, type Setting } from '../common/procedure';
import { storedCount } from '../common/stored';
import { driftOf } from '../common/time-checks';

/** What any measurement of the device's transmitter gives. */
export interface PowerAnalysis extends Analysis {
  samples: number;
  /** The mean power of each stretch of the measurement, in order. */
  powerTrace: Point[];
}

/** A spread judged from fewer batches is too often far too small. */
export const MIN_POWER_BATCHES = 24;

const TRACE_POINTS = 150;

/** In mW: a mean in dB reads 2.5 dB low in flat fading. */
export const meanPowerDbm = (powersDbm: readonly number[]): number => linearToDb(mean(powersDbm.map(dbToLinear)));

/** The mean of stretches that follow each other, with the 95 % half-width that their scatter and correlation leave. */
export function readPower(stretchesDbm: readonly (readonly number[])[]) {
  const samples = sum(stretchesDbm.map(({ length }) => length));
  const totalsMw = stretchesDbm.map((stretch) => sum(stretch.map(dbToLinear)));
  const meanMw = sum(totalsMw) / samples;
  const residuals = totalsMw.map(
    (totalMw, index) => ((totalMw / meanMw - stretchesDbm[index]!.length) * stretchesDbm.length) / samples,
  );
  const { variance, degreesOfFreedom } = longRunVariance(residuals, 1, CHANCE_SIGMAS);
  const seenDb = DB_PER_NEPER * coverageFactor(degreesOfFreedom) * Math.sqrt(variance / residuals.length);
  const drift = driftOf(
    residuals.map((each) => DB_PER_NEPER * each),
    range(residuals.length),
  );
  return {
    powerDbm: samples > 0 ? linearToDb(meanMw) : null,
    samples,
    residuals,
    /** A drift that is only suspected widens it, so that the run goes on until the doubt is settled. */
    statisticalDb: residuals.length < 6 ? null : Math.hypot(seenDb, drift.suspected / 2),
    driftDb: drift.sure,
  };
}

export const sagWarning = (driftDb: number): string =>
  driftDb < 0
    ? `The device's power sagged by about ${formatDb(-driftDb, 1)} during the measurement, and the ± covers that. It may be too hot, or its battery low: let it cool, and measure again.`
    : `The device's power rose by about ${formatDb(driftDb, 1)} during the measurement, and the ± covers that. Let it warm up, and look for a loose cable.`;

/** `seconds` is each stretch's length. */
export function powerTraceOf(stretchesDbm: readonly (readonly number[])[], seconds: readonly number[]): Point[] {
  const together = Math.ceil(stretchesDbm.length / TRACE_POINTS);
  let x = 0;
  return [...groupBy(stretchesDbm.keys(), (index) => Math.floor(index / together)).values()].map((indices) => ({
    x: roundTo((x += sum(indices.map((index) => seconds[index]!))), 3),
    y: roundTo(meanPowerDbm(indices.flatMap((index) => stretchesDbm[index]!)), 2),
  }));
}

/** The parts of an analysis that a power measurement has nothing for. */
export const WITHOUT_CURVE = {
  tisDbm: null,
  levelsDbm: {},
  levelUncertaintiesDb: {},
  maxThroughputMbps: null,
  points: [],
};

export const STORED_POWER = {
  samples: storedCount,
  powerTrace: z.array(z.object({ x: z.number(), y: z.number() })),
};

export const uplinkFigures = ({ samples, conditions }: PowerAnalysis & { conditions?: Conditions }): Figure[] => {
  const uplink = conditions?.uplink;
  const own: Figure[] = uplink
    ? [
        ['Uplink', `${uplink.frequencyMhz} MHz, QPSK`],
        ['Allocation', `${formatCount(uplink.blocks, 'block')} from block ${uplink.start}`],
        ['Uplink path loss', formatDb(uplink.pathLossDb)],
      ]
    : [];
  return [...own, ['Samples', samples.toLocaleString('en-US')]];
};

/** The downlink stays strong, so that the device keeps the call and hears that it is to send at full power. */
export const powerRequest = (setting: Setting, progress: number): BatchRequest => ({
  levelDbm: clamp(STRONG_LEVEL_DBM, setting.lowestDbm, setting.highestDbm),
  subframes: batchSubframes(BATCH_SUBFRAMES, setting),
  purpose: 'power',
  progress,
});
