import { profileOf } from '../../bench/conditions';
import type { Batch } from '../../lte/batch';
import { diversityOrder } from '../../model/link';
import { pointsOf } from '../common/curve';
import { modelTermDb } from '../common/fixed-terms';
import { maximumMbpsOf } from '../common/method';
import type { StepSetting } from '../common/procedure';
import type { ThroughputAnalysis } from './analysis';
import type { DwellReader } from './reading';
import { analyseThroughput } from './throughput';

// Rough figures from the virtual bench. The time left that a run shows follows its real pace.
const COMMAND_OVERHEAD = 1.15;
const SECONDS_PER_INDEPENDENT_SAMPLE = 0.05;

/** At the crossing, for the plan's target. One yes-or-no sample tells TIS to 5.4 dB over the root of the order. */
export const dwellSeconds = ({ plan, link }: StepSetting): number =>
  (SECONDS_PER_INDEPENDENT_SAMPLE * ((2 * 5.4) / plan.targetUncertaintyDb) ** 2) / diversityOrder(link);

export const benchSeconds = (setting: StepSetting, otherSeconds: number): number =>
  COMMAND_OVERHEAD * Math.min(setting.plan.maxSecondsPerStep, dwellSeconds(setting) + otherSeconds);

export function measuredThroughput(
  batches: readonly Batch[],
  setting: StepSetting,
  dwell?: DwellReader,
): ThroughputAnalysis {
  const { plan, step, conditions, link } = setting;
  return analyseThroughput({
    points: pointsOf(batches),
    batches,
    dwell,
    link,
    gainPod: plan.gainPercent / 100,
    maxThroughputMbps: maximumMbpsOf(setting),
    independentPositions: conditions.independentPositions,
    modelDb: conditions.hasIndependentSubchannels ? 0 : modelTermDb(link, profileOf(step, conditions)),
  });
}
