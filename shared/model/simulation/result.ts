import { linspace, range } from '../../math/stats';
import { rayleighMarginDb } from '../diversity';
import { dbToLinear, linearToDb } from '../../base/units';
import { BINS, GainDistribution } from './histogram';
import type { SimulationSettings } from './settings';

export interface CurvePoint {
  overThresholdDb: number;
  pod: number;
}

/** Uncertainties are half-widths of 95 % intervals. With two streams, PoD is the mean of theirs. */
export interface SimulationResult {
  simulated: true;
  settings: SimulationSettings;
  tisOverThresholdDb: number;
  tisUncertaintyDb: number;
  podAtTis: number;
  podAtTisUncertainty: number;
  /** These four are by PoD in per cent. A gain has the uncertainty of its level. */
  levelsOverThresholdDb: Record<string, number>;
  levelUncertaintiesDb: Record<string, number>;
  diversityGainsDb: Record<string, number>;
  streamLevelsOverThresholdDb: Record<string, number>[];
  curve: CurvePoint[];
}

/** The whole state of a simulation, so that a page that reloads has missed nothing. */
export interface SimulationRun {
  id: string;
  state: 'running' | 'complete' | 'cancelled' | 'failed';
  progress: number;
  result: SimulationResult | null;
  error: string | null;
}

const COVERAGE = 1.96;

const byPercent = (valueAt: (pod: number) => number, percents = [10, 50, 90, 95, 99]) =>
  Object.fromEntries(percents.map((percent) => [percent, valueAt(percent / 100)]));

const levelDb = (gains: GainDistribution, pod: number) => -linearToDb(gains.quantile(1 - pod));

/** A draw counts as one sample even with two streams, which are not independent. That errs on the wide side. */
export function summariseSimulation(settings: SimulationSettings, totals: Float64Array): SimulationResult {
  const gains = new GainDistribution(totals);
  const halfWidth = (variance: number) => COVERAGE * Math.sqrt(variance / settings.draws);
  // Stepped TIS is the harmonic mean of the thresholds (Hussain 2015, eq. 8), which is P_th over the mean gain.
  const mean = gains.meanOf((gain) => gain);
  const variance = gains.meanOf((gain) => (gain - mean) ** 2);
  const podAtTis = 1 - gains.shareBelow(mean);
  // PoD(1) is read at an estimated mean, whose error moves it by the density there.
  const reach = 0.2 * Math.sqrt(variance);
  const density = (gains.shareBelow(mean + reach) - gains.shareBelow(mean - reach)) / (2 * reach);
  const podVariance = gains.meanOf((gain) => (Number(gain >= mean) - podAtTis - density * (gain - mean)) ** 2);
  // Further out, too few draws fall in the tail to draw it.
  const tail = Math.max(1e-5, 5 / settings.draws);
  return {
    simulated: true,
    settings,
    tisOverThresholdDb: -linearToDb(mean),
    tisUncertaintyDb: linearToDb(1 + halfWidth(variance) / mean),
    podAtTis,
    podAtTisUncertainty: halfWidth(podVariance),
    levelsOverThresholdDb: byPercent((pod) => levelDb(gains, pod)),
    levelUncertaintiesDb: byPercent((pod) => {
      const spread = halfWidth(pod * (1 - pod));
      return (levelDb(gains, pod + spread) - levelDb(gains, pod - spread)) / 2;
    }),
    diversityGainsDb: byPercent((pod) => rayleighMarginDb(pod) - levelDb(gains, pod), [90, 95]),
    streamLevelsOverThresholdDb: range(settings.streams).map((stream) => {
      const own = new GainDistribution(totals.subarray(stream * BINS, (stream + 1) * BINS));
      return byPercent((pod) => levelDb(own, pod));
    }),
    curve: linspace(levelDb(gains, tail), levelDb(gains, 1 - tail), 200).map((overThresholdDb) => ({
      overThresholdDb,
      pod: 1 - gains.shareBelow(dbToLinear(-overThresholdDb)),
    })),
  };
}
