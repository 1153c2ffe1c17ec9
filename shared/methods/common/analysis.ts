import type { DiversityGain } from '../../model/diversity';
import { frequencyModelOf, type FrequencyModel, type Link } from '../../model/link';
import type { CurvePoint, LevelsDbm } from './curve';
import type { Budget } from './budget';
import type { AirEdge } from '../edge/air-edge';

export const ANALYSIS_KINDS = ['throughput', 'conducted', 'stepped'] as const;

/** A figure in dB with the half-width of its 95 % interval, where that is known. */
export interface Estimate {
  valueDb: number;
  uncertaintyDb: number | null;
}

interface Common {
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

/** The model fitted to the whole curve, with its slope left free. */
export interface CurveFit {
  tisDbm: number;
  uncertaintyDb: number;
  /** The number of independent fading terms that the slope suggests, and its 95 % interval. */
  effectiveOrder: number;
  orderRange: [number, number];
  /** RMS of measured less fitted PoD, and the mean squared residual over what the scatter between batches explains. */
  rmsResidual: number;
  reducedChiSquare: number | null;
  /** Also those that the curve does not reach. */
  levelsDbm: LevelsDbm;
}

export interface ThroughputAnalysis extends Common, OverTheAir, Related, Link {
  kind: 'throughput';
  /** Measured by the fast method, around one or two levels only. */
  isDwell: boolean;
  /** The field did not move. */
  isStill: boolean;
  /** The same as `tisBler`. */
  bler?: number;
  podAtTis: number;
  /** Beside the real receiver's: the same data read with the paper's N_fd. */
  paperReading?: { podAtTis: number; tisDbm: number | null };
  /** The PoD at which the gain is read. */
  gainPod: number;
  diversityGain: DiversityGain | null;
  diversityGainUncertaintyDb: number | null;
  /** The gain less the selectivity loss. */
  netDiversityGainDb?: number | null;
  netDiversityGainUncertaintyDb?: number | null;
  /** Against a measured 1x1 curve in flat fading, in place of the Rayleigh formula. */
  gainOverMeasured?: Estimate;
  /** That curve's levels. */
  flatLevels?: Pick<Common, 'levelsDbm' | 'levelUncertaintiesDb'>;
  modelDifference: ModelDifference | null;
  fit: CurveFit | null;
}

export interface ConductedAnalysis extends Common {
  kind: 'conducted';
  /** From 1 to 99 % throughput. */
  transitionDb: number | null;
}

export interface PositionEdge {
  position: number;
  /** Null where even the highest level was not enough. */
  thresholdDbm: number | null;
  /** TIS over the positions up to this one. */
  runningTisDbm: number | null;
}

export interface SteppedAnalysis extends Common, OverTheAir, Related {
  kind: 'stepped';
  rx: number | null;
  /** The block error rate that marks the threshold. */
  bler: number;
  positions: number;
  /** Of those, how many were too deeply faded to measure. */
  tooDeep: number;
  edges: PositionEdge[];
}

/** Everything that is read from one measurement, whether it came from a bench or a file. */
export type Analysis = ThroughputAnalysis | ConductedAnalysis | SteppedAnalysis;

export type Radiated = ThroughputAnalysis | SteppedAnalysis;

/** What the model that a TIS was read with says by itself. */
export const modelFiguresOf = (link: Link): OverTheAir => ({
  frequencyModel: frequencyModelOf(link),
  selectivityLossDb: link.receiver?.selectivityLossDb ?? null,
  selectivityLossUncertaintyDb: link.receiver?.selectivityLossUncertaintyDb ?? null,
});

/** Of a sum or difference of independent figures; unknown if any part's is. */
export const combinedDb = (...halfWidthsDb: (number | null | undefined)[]): number | null =>
  halfWidthsDb.every((each) => typeof each === 'number') ? Math.hypot(...halfWidthsDb) : null;

/** The figure that a result is known by: TIS, or the 50 % level by cable. */
export const mainLevelDbm = (analysis: Analysis): number | null =>
  analysis.kind === 'conducted' ? (analysis.levelsDbm[50] ?? null) : analysis.tisDbm;
