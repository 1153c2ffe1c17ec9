import type { Conditions } from '../../bench/conditions';
import { subframesOf, type Batch, type BatchPurpose } from '../../lte/batch';
import type { Cell } from '../../model/cell';
import type { Link } from '../../model/link';
import type { Analysis } from './analysis';

/** A few coherence times: short enough to show the fading, long enough for the commands around it to cost little. */
export const BATCH_SUBFRAMES = 200;

/** Strong enough for any working device to attach and run at full throughput. */
export const STRONG_LEVEL_DBM = -60;

/** Testers set their level in steps of this size. */
export const LEVEL_RESOLUTION_DB = 0.1;

export interface BatchRequest {
  levelDbm: number;
  subframes: number;
  purpose: BatchPurpose;
  /** A fixed stirrer position. Left out, the stirrers turn. */
  position?: number;
  /** How much of the work is done, roughly, from 0 to 1. */
  progress: number;
}

/** Why a procedure stopped measuring. */
export const ENDINGS = ['done', 'target-met', 'cannot-improve', 'time-limit', 'no-crossing', 'verdict-sure'] as const;

export type Ending = (typeof ENDINGS)[number];

/** What a plan asks of every method. */
export interface Goals {
  targetUncertaintyDb: number;
  maxSecondsPerStep: number;
  gainPercent: number;
  tisBler?: number;
}

/** One step, as its method sees it. `Own` is that method's part of the plan. */
export interface StepSetting<Own = unknown> {
  plan: Goals & Own;
  step: Cell;
  conditions: Conditions;
  link: Link;
}

/** The same while it is being measured. */
export interface Setting<Own = unknown> extends StepSetting<Own> {
  /** The average powers that the bench can give the device. */
  lowestDbm: number;
  highestDbm: number;
  /** Where an earlier result suggests that this one lies. It only says where to begin. */
  expectedDbm: number | null;
  /** The time that the bench needs between two counts. */
  overheadMs: number;
  /** A procedure stops on the same analysis that its result will show. */
  analyse(batches: readonly Batch[]): Analysis;
}

/**
 * Says what to measure next, or why to stop. It keeps no state but the batches, which are in the store: so a run
 * resumes at the very next batch, and a procedure can be tested without instruments.
 */
export type Procedure<Own = unknown> = (batches: readonly Batch[], setting: Setting<Own>) => BatchRequest | Ending;

export const isOutOfTime = (batches: readonly Batch[], { plan }: Setting): boolean =>
  subframesOf(batches) >= 1000 * plan.maxSecondsPerStep;
