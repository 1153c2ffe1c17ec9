import { formatBler, formatPlusMinus } from '../base/format';
import { ageWarning } from '../bench/bench-calibration';
import { channelWarnings } from '../lte/bands';
import { countedOf, isForEdge, subframesOf, type Batch } from '../lte/batch';
import { groupBy } from '../math/stats';
import { isByCable, kindOf, methodOf } from '../methods';
import { withBenchTerms, type Analysis } from '../methods/common/analysis';
import { isHeldByBench, whyNoBetter } from '../methods/common/budget';
import { levelAt, monotone } from '../methods/common/curve';
import { benchTermsOf } from '../methods/common/fixed-terms';
import { isConducted } from '../methods/conducted/reading';
import { pooledEdge } from '../methods/edge/air-edge';
import { atBler, type EdgeSource } from './at-bler';
import type { CampaignRecord, MeasurementRecord, Result } from './campaign';
import { edgeKey, needsEdge } from './edge-plan';
import type { Plan } from './plan';
import { isFlatReference, relate } from './related';
import { settingOf, type PlannedStep } from './step-conditions';
import type { Step } from './steps';
import { judged } from './verdict';

/** The one way from raw counts to figures, for the window, the command line and the report alike. */
export function resultOf(campaign: CampaignRecord, measurement: MeasurementRecord, stored: readonly Batch[]): Result {
  const batches = countedOf(stored);
  const step = campaign.steps[measurement.stepIndex]!;
  const analysis = analyseStep(
    settingOf(step, campaign.plan, measurement.conditions),
    batches,
    measurement.ending !== null,
  );
  const warnings = [...channelWarnings(step.band, step.earfcn, step.bandwidthMhz), ...analysis.warnings];
  if (measurement.ending === 'time-limit') {
    warnings.push(
      `The time allowed ran out before the target of ${formatPlusMinus(campaign.plan.targetUncertaintyDb)} was met.`,
    );
  }
  if (
    measurement.ending === 'cannot-improve' &&
    analysis.uncertaintyDb !== null &&
    !isHeldByBench(analysis.budget, campaign.plan.targetUncertaintyDb)
  ) {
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
    problem: measurement.skipReason ?? analysis.problem,
    isScreening: measurement.ending === 'verdict-sure',
    limitDbm: null,
    verdict: null,
    warnings,
  };
  return judged(result, campaign.plan);
}

function edgeWarnings(analysis: Analysis, { tisBler }: Plan): string[] {
  if (tisBler === undefined) return [];
  if (analysis.airEdge && levelAt(monotone(analysis.airEdge.points), 1 - tisBler) !== null) return [];
  return [
    `With the stirrers still, the device never got down to ${formatBler(tisBler)}, so its edge is not known. Look for interference or an error floor.`,
  ];
}

export function analyseStep(setting: PlannedStep, batches: readonly Batch[], hasEnded = false): Analysis {
  const [own, forEdge] = [batches.filter((batch) => !isForEdge(batch)), batches.filter(isForEdge)];
  const airEdge = pooledEdge(forEdge);
  const analysis = methodOf(setting.step).read(own, setting, hasEnded);
  return withBenchTerms({ ...analysis, ...(airEdge && { airEdge }) }, benchTermsOf(setting.conditions));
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
    ...alike.flatMap((each) => (isConducted(each) ? { source: 'conducted' as const, conducted: each } : [])),
    ...(statedEdge ? [{ source: 'stated' as const, ...statedEdge }] : []),
    ...[result, ...alike].flatMap((each) => (each.airEdge ? { source: 'air' as const, edge: each.airEdge } : [])),
  ];
}

/** A result with what the finished results of the same cell add to it. */
export function relateResult(result: Result, sameCell: readonly Result[], plan: Plan): Result {
  const finished = finishedBeside(result, sameCell).filter(({ earfcn }) => earfcn === result.earfcn);
  const sameAntennas = finished.filter(({ antennas }) => antennas === result.antennas);
  const others = sameAntennas.filter(
    (other) => isByCable(other) || (other.loading === result.loading && other.repeat === result.repeat),
  );
  const flat = (finished as Analysis[]).findLast(isFlatReference);
  const { tisBler } = plan;
  const kind = kindOf(result);
  if (!kind.hasModel) return { ...result, ...kind.relate?.(result, others) };
  if (tisBler === undefined) return relate(result, others, flat, plan.stepped.bler);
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
