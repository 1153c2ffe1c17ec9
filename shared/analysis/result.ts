import type { CampaignRecord, MeasurementRecord, Result } from '../campaign';
import { ageWarning } from '../bench-calibration';
import { formatPlusMinus } from '../format';
import { channelWarnings } from '../lte/bands';
import { maxThroughputMbps } from '../lte/transport-block';
import { groupBy } from '../math/stats';
import type { Step } from '../steps';
import { limitDbmFor, verdictOf } from '../verdict';
import type { Analysis } from './analysis';
import { analyseConducted } from './conducted';
import { pointsOf, subframesOf, type Batch } from './curve';
import { isFlatReference, relate } from './related';
import { analyseStepped, positionThreshold } from './stepped';
import { analyseThroughput } from './throughput';
import { linkOf, profileOf, type Conditions } from '../conditions';
import { whyNoBetter } from '../budget-figures';
import type { Plan } from '../plan';
import { withBenchTerms } from './budget';
import { benchTermsOf, modelTermDb } from './fixed-terms';

/** The one way from raw counts to figures, for the window, the command line and the report alike. */
export function resultOf(campaign: CampaignRecord, measurement: MeasurementRecord, batches: readonly Batch[]): Result {
  const step = campaign.steps[measurement.stepIndex]!;
  const analysis = analyseStep(
    { plan: campaign.plan, step, conditions: measurement.conditions },
    batches,
    measurement.ending !== null,
  );
  const warnings = [...channelWarnings(step.band, step.earfcn, step.bandwidthMhz), ...analysis.warnings];
  if (measurement.ending === 'time-limit') {
    warnings.push(
      `The time allowed ran out before the target of ${formatPlusMinus(campaign.plan.targetUncertaintyDb)} was met.`,
    );
  }
  if (measurement.ending === 'cannot-improve' && analysis.uncertaintyDb !== null) {
    warnings.push(
      `More time cannot meet the target of ${formatPlusMinus(campaign.plan.targetUncertaintyDb)}: ${whyNoBetter(analysis.budget)}.`,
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

export interface StepSetting {
  plan: Plan;
  step: Step;
  conditions: Conditions;
}

/** A procedure stops on the same analysis that its result will show. */
export const analyseStep = (setting: StepSetting, batches: readonly Batch[], hasEnded = false): Analysis =>
  withBenchTerms(analyseCounts(setting, batches, hasEnded), benchTermsOf(setting.conditions));

function analyseCounts(
  { plan, step, conditions }: StepSetting,
  batches: readonly Batch[],
  hasEnded: boolean,
): Analysis {
  const link = linkOf(step, plan, conditions);
  const { independentPositions } = conditions;
  const maximumMbps = maxThroughputMbps(step.mcs, step.bandwidthMhz);
  if (step.method === 'conducted') return analyseConducted(pointsOf(batches), batches, maximumMbps);
  if (step.method === 'stepped') {
    // Until the end, the search at the last position may be half done.
    const positions = [...groupBy(batches, ({ position }) => position).values()].slice(0, hasEnded ? undefined : -1);
    const found = positions.map((trials) => positionThreshold(pointsOf(trials), plan.stepped.bler));
    return { ...analyseStepped(found, plan.stepped.bler, link, independentPositions), maxThroughputMbps: maximumMbps };
  }
  return analyseThroughput({
    points: pointsOf(batches),
    batches,
    isDwell: step.method === 'fast',
    link,
    gainPod: plan.gainPercent / 100,
    maxThroughputMbps: maximumMbps,
    independentPositions,
    modelDb: conditions.hasIndependentSubchannels ? 0 : modelTermDb(link, profileOf(step, conditions)),
  });
}

/** Results with the same key are of the same receiver setting, so they can say something about each other. */
export const cellKey = ({ earfcn, bandwidthMhz, mcs }: Step): string => `${earfcn} ${bandwidthMhz} ${mcs}`;

/** A result with what the finished results of the same cell add to it. */
export function relateResult(result: Result, sameCell: readonly Result[], { stepped }: Plan): Result {
  const finished = sameCell.filter(
    (other) => other.status === 'complete' && !other.isSuperseded && other.measurementId !== result.measurementId,
  );
  const sameAntennas = finished.filter(({ antennas }) => antennas === result.antennas);
  const others = sameAntennas.filter(
    ({ kind, loading, repeat }) => kind === 'conducted' || (loading === result.loading && repeat === result.repeat),
  );
  return relate(result, others, (finished as Analysis[]).findLast(isFlatReference), stepped.bler);
}

export function resultsOf(
  campaign: CampaignRecord,
  measurements: MeasurementRecord[],
  batchesOf: (measurement: MeasurementRecord) => Batch[],
): Result[] {
  const results = measurements.map((measurement) => resultOf(campaign, measurement, batchesOf(measurement)));
  const cells = groupBy(results, cellKey);
  return results.map((result) => relateResult(result, cells.get(cellKey(result))!, campaign.plan));
}
