import type { Batch, BatchPurpose } from './curve';
import type { Ending } from '../../campaign/campaign';
import type { Link } from '../../model/link';
import type { StepSetting } from '../../campaign/result';

/** A few coherence times: short enough to show the fading, long enough for the commands around it to cost little. */
export const BATCH_SUBFRAMES = 200;

/** Strong enough for any working device to attach and run at full throughput. */
export const STRONG_LEVEL_DBM = -60;

/** Testers set their level in steps of this size. */
export const LEVEL_RESOLUTION_DB = 0.1;

export interface Request {
  levelDbm: number;
  subframes: number;
  purpose: BatchPurpose;
  /** A fixed stirrer position. Left out, the stirrers turn. */
  position?: number;
  /** How much of the work is done, roughly, from 0 to 1. */
  progress: number;
}

export interface Setting extends StepSetting {
  link: Link;
  /** The average powers that the bench can give the device. */
  lowestDbm: number;
  highestDbm: number;
  /** No other step gives the receiver's edge, so this one ends by measuring it over the air. */
  measuresEdge: boolean;
  /** Where an earlier result suggests that this one lies. It only says where to begin. */
  expectedDbm: number | null;
  /** The time that the bench needs between two counts. */
  overheadMs: number;
}

/**
 * Says what to measure next, or why to stop. It keeps no state but the batches, which are in the store: so a run
 * resumes at the very next batch, and a procedure can be tested without instruments.
 */
export type Procedure = (batches: readonly Batch[], setting: Setting) => Request | Ending;
