import { isForEdge, type Batch } from '../lte/batch';
import { methodOf } from '../methods';
import type { BatchRequest, Ending, Setting } from '../methods/common/procedure';
import { airEdge } from '../methods/edge/procedure';
import type { Result } from './campaign';
import { edgeBlers } from './edge-plan';
import { analyseStep } from './result';
import { isReadyToScreen, isTimeToScreen, isVerdictSure } from './screening';
import type { PlannedStep } from './step-conditions';
import { hasLimit } from './verdict';

/** A step as the bench finds it. */
export interface RunningStep extends PlannedStep, Omit<Setting, keyof PlannedStep | 'analyse'> {
  /** No other step gives the receiver's edge, so this one measures it. */
  measuresEdge: boolean;
  /** Of all its batches so far, with what other steps add. */
  result(): Result;
}

/** The share of a step's progress that its edge stands for. */
const EDGE_SHARE = 0.3;

/**
 * The step's own method, and then the receiver's edge where this step is to measure that. In screening the edge comes
 * as soon as there is a rough TIS, since no verdict can be sure without it.
 */
export function nextRequest(batches: readonly Batch[], running: RunningStep): BatchRequest | Ending {
  const { step, plan, measuresEdge } = running;
  const setting = { ...running, analyse: (some: readonly Batch[]) => analyseStep(running, some) };
  const own = batches.filter((batch) => !isForEdge(batch));
  const outcome = methodOf(step).next(own, setting);
  const hasEnded = typeof outcome === 'string';
  const isScreened = plan.stopAtVerdict && hasLimit(step, plan) && isReadyToScreen(step, own);
  if (measuresEdge && (hasEnded || isScreened)) {
    const forEdge = batches.filter(isForEdge);
    const tisDbm = () => analyseStep(running, own, true).tisDbm;
    const request = airEdge(forEdge, setting, tisDbm, edgeBlers(step, plan));
    if (request) return { ...request, progress: hasEnded ? 1 - EDGE_SHARE * (1 - request.progress) : 0 };
  }
  if (hasEnded) return outcome;
  if (isScreened && isTimeToScreen(own) && isVerdictSure(running.result())) return 'verdict-sure';
  return measuresEdge ? { ...outcome, progress: (1 - EDGE_SHARE) * outcome.progress } : outcome;
}
