import { isForEdge, type Batch } from '../lte/batch';
import { methodOf } from '../methods';
import type { BatchRequest, Ending, Setting } from '../methods/common/procedure';
import { airEdge } from '../methods/edge/procedure';
import { edgeBlers } from './edge-plan';
import { analyseStep } from './result';
import type { PlannedStep } from './step-conditions';

/** A step as the bench finds it. With `measuresEdge`, no other step gives the receiver's edge, so this one ends with it. */
export type RunningStep = PlannedStep & Omit<Setting, keyof PlannedStep | 'analyse'> & { measuresEdge: boolean };

/** The share of a step's progress that its edge stands for. */
const EDGE_SHARE = 0.3;

/** The step's own method, and then the receiver's edge where this step is to measure that. */
export function nextRequest(batches: readonly Batch[], running: RunningStep): BatchRequest | Ending {
  const { step, plan } = running;
  const setting = { ...running, analyse: (some: readonly Batch[]) => analyseStep(running, some) };
  if (!running.measuresEdge) return methodOf(step).next(batches, setting);
  const own = batches.filter((batch) => !isForEdge(batch));
  const outcome = methodOf(step).next(own, setting);
  if (typeof outcome !== 'string') return { ...outcome, progress: (1 - EDGE_SHARE) * outcome.progress };
  const { tisDbm } = analyseStep(running, own, true);
  const request = tisDbm === null ? null : airEdge(batches.filter(isForEdge), setting, tisDbm, edgeBlers(step, plan));
  return request ? { ...request, progress: 1 - EDGE_SHARE * (1 - request.progress) } : outcome;
}
