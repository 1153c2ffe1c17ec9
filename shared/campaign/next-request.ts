import { isForEdge } from '../methods/edge/air-edge';
import { analyseStep } from './result';
import type { Method } from './plan';
import { conducted } from '../methods/conducted/procedure';
import { airEdge } from '../methods/edge/procedure';
import { fast } from '../methods/fast/procedure';
import type { Procedure } from '../methods/common/procedure';
import { stepped } from '../methods/stepped/procedure';
import { sweep } from '../methods/sweep/procedure';

const PROCEDURES: Record<Method, Procedure> = { fast, sweep, stepped, conducted };

/** The share of a step's progress that its edge stands for. */
const EDGE_SHARE = 0.3;

/** The step's own method, and then the receiver's edge where this step is to measure that. */
export const nextRequest: Procedure = (batches, setting) => {
  const method = PROCEDURES[setting.step.method];
  if (!setting.measuresEdge) return method(batches, setting);
  const own = batches.filter((batch) => !isForEdge(batch));
  const outcome = method(own, setting);
  if (typeof outcome !== 'string') return { ...outcome, progress: (1 - EDGE_SHARE) * outcome.progress };
  const { tisDbm } = analyseStep(setting, own, true);
  const request = tisDbm === null ? null : airEdge(batches.filter(isForEdge), setting, tisDbm);
  return request ? { ...request, progress: 1 - EDGE_SHARE * (1 - request.progress) } : outcome;
};
