import type { Link } from '../../model/link';
import type { Analysis, FromCurve } from '../common/analysis';
import type { LevelsDbm } from '../common/curve';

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

export type ThroughputAnalysis = Analysis &
  FromCurve &
  Link & {
    kind: 'throughput';
    /** Measured around one or two levels only. */
    isDwell: boolean;
    podAtTis: number;
    /** Beside the real receiver's: the same data read with the paper's N_fd. */
    paperReading?: { podAtTis: number; tisDbm: number | null };
    /** Those of the curve that `gainOverMeasured` is against. */
    flatLevels?: Pick<Analysis, 'levelsDbm' | 'levelUncertaintiesDb'>;
    fit: CurveFit | null;
  };

export const isThroughput = (analysis: Analysis): analysis is ThroughputAnalysis => analysis.kind === 'throughput';
