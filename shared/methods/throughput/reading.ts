import type { Batch } from '../../lte/batch';
import type { Link } from '../../model/link';
import type { PodModel } from '../../model/pod';
import type { Budget } from '../common/budget';
import type { LevelsDbm } from '../common/curve';

export const LEVEL_PERCENTS = [50, 70, 90, 95];

/** What one way of reading throughput data gives, before the model's and the bench's parts are added. */
export interface Reading {
  tisDbm: number;
  budget: Pick<Budget, 'statisticalDb' | 'isCycleSpent' | 'misfitDb' | 'isDrifting'>;
  /** The field does not move, so no time would give an uncertainty. */
  isStill: boolean;
  levelsDbm: LevelsDbm;
  levelUncertaintiesDb: LevelsDbm;
  warnings: string[];
}

/** How to read batches that dwell around a level or two, in place of drawing the curve. */
export interface DwellReader {
  read(batches: readonly Batch[], link: Link, gainPod: number, cycleDb: number): Reading | null;
  tisDbm(batches: readonly Batch[], model: PodModel): number | null;
}
