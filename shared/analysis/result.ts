import type { CampaignRecord, MeasurementRecord, Result } from '../campaign';
import { ageWarning } from '../bench-calibration';
import { formatPlusMinus } from '../format';
import { channelWarnings } from '../lte/bands';
import { maxThroughputMbps } from '../lte/transport-block';
import { groupBy } from '../math/stats';
import { antennasOf } from '../model/link';
import type { Step } from '../steps';
import { limitDbmFor, verdictOf } from '../verdict';
import type { Analysis } from './analysis';
import { analyseConducted } from './conducted';
import { pointsOf, subframesOf, type Batch } from './curve';
import { isFlatReference, relate } from './related';
import { analyseStepped, positionThreshold } from './stepped';
import { analyseThroughput } from './throughput';

/** The one way from raw counts to figures, for the window, the command line and the report alike. */
export function resultOf(campaign: CampaignRecord, measurement: MeasurementRecord, batches: readonly Batch[]): Result {
  const step = campaign.steps[measurement.stepIndex]!;
  const analysis = analyse(campaign, step, measurement, batches);
  const warnings = [...channelWarnings(step.band, step.earfcn, step.bandwidthMhz), ...analysis.warnings];
  if (measurement.ending === 'time-limit') {
    warnings.push(
      `The time allowed ran out before the target of ${formatPlusMinus(campaign.plan.targetUncertaintyDb)} was met.`,
    );
  }
  const age = ageWarning(
    measurement.conditions.calibrationDate,
    measurement.startedAt,
    campaign.bench.maxCalibrationAgeDays,
  );
  if (age) warnings.push(age);
  const limitDbm = limitDbmFor(step, campaign.plan);
  const verdict = measurement.status === 'complete' ? verdictOf(analysis, limitDbm) : null;
  return {
    ...step,
    ...measurement,
    ...analysis,
    simulated: campaign.simulated,
    subframes: subframesOf(batches),
    limitDbm,
    verdict,
    warnings,
  };
}

function analyse(
  { plan }: CampaignRecord,
  step: Step,
  { conditions, ending }: MeasurementRecord,
  batches: readonly Batch[],
): Analysis {
  const link = { ...antennasOf(step.antennas), nfd: conditions.nfd };
  const maximumMbps = maxThroughputMbps(step.mcs, step.bandwidthMhz);
  if (step.method === 'conducted') return analyseConducted(pointsOf(batches), batches, maximumMbps);
  if (step.method === 'stepped') {
    // Until the end, the search at the last position may be half done.
    const positions = [...groupBy(batches, ({ position }) => position).values()].slice(0, ending ? undefined : -1);
    const found = positions.map((trials) => positionThreshold(pointsOf(trials), plan.stepped.bler));
    return { ...analyseStepped(found, plan.stepped.bler, link), maxThroughputMbps: maximumMbps };
  }
  return analyseThroughput({
    points: pointsOf(batches),
    batches,
    link,
    gainPod: plan.gainPercent / 100,
    maxThroughputMbps: maximumMbps,
  });
}

/** Results with the same key are of the same receiver setting, so they can say something about each other. */
export const cellKey = ({ earfcn, bandwidthMhz, mcs }: Step): string => `${earfcn} ${bandwidthMhz} ${mcs}`;

/** A result with what the finished results of the same cell add to it. */
export function relateResult(result: Result, sameCell: readonly Result[]): Result {
  const finished = sameCell.filter(
    (other) => other.status === 'complete' && !other.isSuperseded && other.measurementId !== result.measurementId,
  );
  const sameAntennas = finished.filter(({ antennas }) => antennas === result.antennas);
  const others = sameAntennas.filter(
    ({ kind, loading, repeat }) => kind === 'conducted' || (loading === result.loading && repeat === result.repeat),
  );
  return relate(result, others, (finished as Analysis[]).findLast(isFlatReference));
}

export function resultsOf(
  campaign: CampaignRecord,
  measurements: MeasurementRecord[],
  batchesOf: (measurement: MeasurementRecord) => Batch[],
): Result[] {
  const results = measurements.map((measurement) => resultOf(campaign, measurement, batchesOf(measurement)));
  const cells = groupBy(results, cellKey);
  return results.map((result) => relateResult(result, cells.get(cellKey(result))!));
}
