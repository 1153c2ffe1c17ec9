import type { DiversityGain } from '../../model/diversity';
import { frequencyModelOf, type FrequencyModel, type Link } from '../../model/link';
import { totalDb, without, type BenchTerms, type Budget } from './budget';
import type { CurvePoint, LevelsDbm } from './curve';

/** A figure in dB with the half-width of its 95 % interval, where that is known. */
export interface Estimate {
  valueDb: number;
  uncertaintyDb: number | null;
}

/** Everything that is read from one measurement, on a bench or in a file. Each kind adds its own figures to these. */
export interface Analysis extends OverTheAir, Related, Partial<FromCurve> {
  kind: string;
  /** The receive antennas, where they are known. */
  rx?: number | null;
  tisDbm: number | null;
  /** Half-width of the 95 % interval: of TIS, or of the 50 % level by cable. */
  uncertaintyDb: number | null;
  budget: Budget;
  /** Why there is no result, when there is none. */
  problem: string | null;
  levelsDbm: LevelsDbm;
  levelUncertaintiesDb: LevelsDbm;
  maxThroughputMbps: number | null;
  points: CurvePoint[];
  warnings: string[];
}

/** Stepped less throughput TIS, as in Tables 2 and 3 of the paper. */
export interface BothMethods {
  throughputTisDbm: number;
  steppedTisDbm: number;
  discrepancyDb: number;
  uncertaintyDb: number | null;
}

/** TIS at an error rate, where the receiver's edge is known. */
export interface AtBler {
  tisBler: number;
  /** In a curve, the same as `tisBler`. */
  bler?: number;
  tisAtBlerDbm: number;
  tisAtBlerUncertaintyDb: number | null;
  /** What was added to TIS for it. Absent where the method reads that error rate itself. */
  edge?: { source: 'conducted' | 'air' | 'stated'; shiftDb: number; uncertaintyDb: number };
}

/** Of any TIS. Figures issued before these existed lack them. */
interface OverTheAir {
  frequencyModel?: FrequencyModel;
  /** Null with an ideal receiver, which has no such loss. */
  selectivityLossDb?: number | null;
  selectivityLossUncertaintyDb?: number | null;
  /** The error rate that a limit is judged at, and whether that is on `tisAtBlerDbm` in place of `tisDbm`. */
  verdictBler?: number;
  isJudgedAtBler?: boolean;
  /** Where this step measured it. */
  airEdge?: AirEdge;
}

/** What a TIS gives together with other measurements of the same set-up. */
interface Related extends Partial<AtBler> {
  /** The conducted 50 % level. */
  thresholdDbm?: number;
  efficiencyDb?: number;
  efficiencyUncertaintyDb?: number | null;
  bothMethods?: BothMethods;
}

/** Measured less modelled level, for the model laid through the measured TIS. */
export interface ModelDifference {
  /** By PoD in per cent. */
  differencesDb: Record<string, number>;
  meanDb: number;
  spreadDb: number;
}

/** What the model that a TIS was read with says by itself. */
export const modelFiguresOf = (link: Link): OverTheAir => ({
  frequencyModel: frequencyModelOf(link),
  selectivityLossDb: link.receiver?.selectivityLossDb ?? null,
  selectivityLossUncertaintyDb: link.receiver?.selectivityLossUncertaintyDb ?? null,
});

/** Of a sum or difference of independent figures; unknown if any part's is. */
export const combinedDb = (...halfWidthsDb: (number | null | undefined)[]): number | null =>
  halfWidthsDb.every((each) => typeof each === 'number') ? Math.hypot(...halfWidthsDb) : null;

/** A half-width of this analysis, for a difference from another level measured through the same path. */
export const relativeDb = ({ budget }: Analysis, halfWidthDb: number | null | undefined): number | null =>
  without(halfWidthDb, budget.calibrationDb, budget.testerDb);

/** Adds the bench's own uncertainty to every absolute level. */
export function withBenchTerms<Own extends Analysis>(analysis: Own, terms: BenchTerms): Own {
  const budget = { ...analysis.budget, ...terms };
  const levels = Object.entries(analysis.levelUncertaintiesDb).map(([percent, halfWidthDb]) => [
    percent,
    halfWidthDb === null ? null : Math.hypot(halfWidthDb, terms.calibrationDb ?? 0, terms.testerDb ?? 0),
  ]);
  return { ...analysis, budget, uncertaintyDb: totalDb(budget), levelUncertaintiesDb: Object.fromEntries(levels) };
}

export type Shown<Kind extends Analysis = Analysis> = Kind & { simulated: boolean };

/** The receiver's edge, as measured over the air with the stirrers still. */
export interface AirEdge {
  /** How many still positions were pooled. */
  positions: number;
  /** Here `levelDbm` is in dB over the 50 % level. */
  points: CurvePoint[];
}

/** Of a measurement that follows the throughput against the level in a stirred field. */
export interface FromCurve extends Pick<Link, 'nfd' | 'profile'> {
  /** The field did not move. */
  isStill: boolean;
  /** The PoD at which the gain is read. */
  gainPod: number;
  diversityGain: DiversityGain | null;
  diversityGainUncertaintyDb: number | null;
  /** The gain less the selectivity loss. */
  netDiversityGainDb?: number | null;
  netDiversityGainUncertaintyDb?: number | null;
  /** Against a measured 1x1 curve in flat fading, in place of the Rayleigh formula. */
  gainOverMeasured?: Estimate;
  modelDifference: ModelDifference | null;
}
