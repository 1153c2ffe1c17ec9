import type { CampaignRecord, MeasurementRecord, Result } from './campaign';
import { ageWarning } from '../bench/bench-calibration';
import { edgeKey, needsEdge } from './edge-plan';
import { formatBler, formatPlusMinus } from '../base/format';
import { channelWarnings } from '../lte/bands';
import { maxThroughputMbps } from '../lte/transport-block';
import { groupBy } from '../math/stats';
import type { Step } from './steps';
import { judged, limitDbmFor } from './verdict';
import type { Analysis } from '../methods/common/analysis';
import { analyseConducted } from '../methods/conducted/reading';
import { atBler, type EdgeSource } from './at-bler';
import { isForEdge, pooledEdge } from '../methods/edge/air-edge';
import { countedOf, levelAt, monotone, pointsOf, subframesOf, type Batch } from '../methods/common/curve';
import { isFlatReference, relate } from './related';
import { analyseStepped, positionThreshold } from '../methods/stepped/reading';
import { analyseThroughput } from '../methods/throughput/throughput';
import { linkOf, profileOf, type Conditions } from '../bench/conditions';
import { whyNoBetter } from '../present/budget-figures';
import type { Plan } from './plan';
import { withBenchTerms } from '../methods/common/budget';
import { benchTermsOf, modelTermDb } from '../methods/common/fixed-terms';

/** The one way from raw counts to figures, for the window, the command line and the report alike. */
export function resultOf(campaign: CampaignRecord, measurement: MeasurementRecord, stored: readonly Batch[]): Result {
  const batches = countedOf(stored);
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
  if (measurement.ending !== null && batches.some(isForEdge)) warnings.push(...edgeWarnings(analysis, campaign.plan));
  const result = {
    ...step,
    ...measurement,
    ...analysis,
    simulated: campaign.simulated,
    subframes: subframesOf(batches),
    limitDbm: limitDbmFor(step, campaign.plan),
    verdict: null,
    warnings,
  };
  return judged(result, campaign.plan);
}

function edgeWarnings(analysis: Analysis, { tisBler }: Plan): string[] {
  if (analysis.kind === 'conducted' || tisBler === undefined) return [];
  if (analysis.airEdge && levelAt(monotone(analysis.airEdge.points), 1 - tisBler) !== null) return [];
  return [
    `With the stirrers still, the device never got down to ${formatBler(tisBler)}, so its edge is not known. Look for interference or an error floor.`,
  ];
}

export interface StepSetting {
  plan: Plan;
  step: Step;
  conditions: Conditions;
}

/** A procedure stops on the same analysis that its result will show. */
export function analyseStep(setting: StepSetting, batches: readonly Batch[], hasEnded = false): Analysis {
  const [own, forEdge] = [batches.filter((batch) => !isForEdge(batch)), batches.filter(isForEdge)];
  const airEdge = pooledEdge(forEdge);
  const analysis = analyseCounts(setting, own, hasEnded || forEdge.length > 0);
  return withBenchTerms({ ...analysis, ...(airEdge && { airEdge }) }, benchTermsOf(setting.conditions));
}

function analyseCounts(
  { plan, step, conditions }: StepSetting,
  batches: readonly Batch[],
  hasEnded: boolean,
): Analysis {
  const link = linkOf(step, plan, conditions);
  const { independentPositions } = conditions;
  const maximumMbps = conditions.maxThroughputMbps ?? maxThroughputMbps(step.mcs, step.bandwidthMhz);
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

/** Only results with the same key can say something about each other. */
export const cellKey = ({ band, bandwidthMhz, mcs }: Step): string => `${band} ${bandwidthMhz} ${mcs}`;

const finishedBeside = (result: Result, sameCell: readonly Result[]) =>
  sameCell.filter(
    (other) => other.status === 'complete' && !other.isSuperseded && other.measurementId !== result.measurementId,
  );

/** The edges that are known for a step, the best first: by cable, stated, over the air; and its own channel before another. */
export function edgesFor(result: Result, sameCell: readonly Result[], { statedEdge }: Plan): EdgeSource[] {
  const alike = finishedBeside(result, sameCell)
    .filter((other) => edgeKey(other) === edgeKey(result))
    .reverse()
    .sort((a, b) => Number(b.earfcn === result.earfcn) - Number(a.earfcn === result.earfcn));
  return [
    ...alike.flatMap((each) => (each.kind === 'conducted' ? { source: 'conducted' as const, conducted: each } : [])),
    ...(statedEdge ? [{ source: 'stated' as const, ...statedEdge }] : []),
    ...[result, ...alike].flatMap((each) =>
      each.kind !== 'conducted' && each.airEdge ? { source: 'air' as const, edge: each.airEdge } : [],
    ),
  ];
}

/** A result with what the finished results of the same cell add to it. */
export function relateResult(result: Result, sameCell: readonly Result[], plan: Plan): Result {
  const finished = finishedBeside(result, sameCell).filter(({ earfcn }) => earfcn === result.earfcn);
  const sameAntennas = finished.filter(({ antennas }) => antennas === result.antennas);
  const others = sameAntennas.filter(
    ({ kind, loading, repeat }) => kind === 'conducted' || (loading === result.loading && repeat === result.repeat),
  );
  const flat = (finished as Analysis[]).findLast(isFlatReference);
  const { tisBler } = plan;
  if (tisBler === undefined || result.kind === 'conducted') return relate(result, others, flat, plan.stepped.bler);
  const edges = needsEdge(result, plan) ? edgesFor(result, sameCell, plan) : [];
  return judged({ ...relate(result, others, flat, null), tisBler, ...atBler(result, edges, tisBler) }, plan);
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
