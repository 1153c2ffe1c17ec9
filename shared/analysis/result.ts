import type { CampaignRecord, MeasurementRecord, Result } from '../campaign';
import { formatPlusMinus } from '../format';
import { channelWarnings } from '../lte/bands';
import { maxThroughputMbps } from '../lte/transport-block';
import { antennasOf } from '../model/link';
import { pointsOf, subframesOf, type Batch } from './curve';
import { analyseThroughput } from './throughput';

/** The one way from raw counts to figures, for the window, the command line and the report alike. */
export function resultOf(campaign: CampaignRecord, measurement: MeasurementRecord, batches: readonly Batch[]): Result {
  const step = campaign.steps[measurement.stepIndex]!;
  const analysis = analyseThroughput({
    points: pointsOf(batches),
    batches,
    link: { ...antennasOf(step.antennas), nfd: measurement.conditions.nfd },
    maxThroughputMbps: maxThroughputMbps(step.mcs, step.bandwidthMhz),
  });
  const warnings = [...channelWarnings(step.band, step.earfcn, step.bandwidthMhz), ...analysis.warnings];
  if (measurement.ending === 'time-limit') {
    warnings.push(
      `The time allowed ran out before the target of ${formatPlusMinus(campaign.plan.targetUncertaintyDb)} was met.`,
    );
  }
  return {
    ...step,
    ...measurement,
    ...analysis,
    simulated: campaign.simulated,
    subframes: subframesOf(batches),
    warnings,
  };
}

export function resultsOf(
  campaign: CampaignRecord,
  measurements: MeasurementRecord[],
  batchesOf: (measurement: MeasurementRecord) => Batch[],
): Result[] {
  return measurements.map((measurement) => resultOf(campaign, measurement, batchesOf(measurement)));
}
