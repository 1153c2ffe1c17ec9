import type { DiversityGain } from '../model/diversity';
import type { Link } from '../model/link';
import type { CurvePoint, LevelsDbm } from './curve';

/** Everything that is read from one curve, whether it came from a bench or a file. */
export interface Analysis extends Link {
  kind: 'throughput';
  tisDbm: number | null;
  /** Half-width of the 95 % interval. */
  uncertaintyDb: number | null;
  /** Why there is no result, when there is none. */
  problem: string | null;
  podAtTis: number;
  levelsDbm: LevelsDbm;
  levelUncertaintiesDb: LevelsDbm;
  /** The PoD at which the gain is read. */
  gainPod: number;
  diversityGain: DiversityGain | null;
  diversityGainUncertaintyDb: number | null;
  maxThroughputMbps: number | null;
  points: CurvePoint[];
  warnings: string[];
}
