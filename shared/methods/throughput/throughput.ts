import { formatPercent } from '../../base/format';
import type { Batch } from '../../lte/batch';
import { diversityOrder, paperLink, type Link } from '../../model/link';
import { podModel, podModelOfOrder, slopingModel } from '../../model/pod';
import { modelFiguresOf } from '../common/analysis';
import { budgetOf, totalDb } from '../common/budget';
import { levelAt, monotone, whyNoCrossing, type CurvePoint } from '../common/curve';
import { ASSUMED_POSITIONS, cycleFloorDb } from '../common/fixed-terms';
import { modelDifference } from '../common/model-check';
import type { CurveFit, ThroughputAnalysis } from './analysis';
import { fitCurve, type FreeFit } from './fit';
import { withGainAt } from './gain';
import { readOff } from './read-off';
import { LEVEL_PERCENTS, type DwellReader } from './reading';

export interface ThroughputInput {
  points: CurvePoint[];
  /** In the order measured. Without them, the uncertainty comes from the scatter of the points. */
  batches?: readonly Batch[];
  /** Where the batches are those of a dwell. */
  dwell?: DwellReader;
  link: Link;
  gainPod?: number;
  maxThroughputMbps: number | null;
  /** In one stirring cycle. */
  independentPositions?: number | null;
  modelDb?: number | null;
}

const UNREAD = Object.fromEntries(LEVEL_PERCENTS.map((percent) => [percent, null]));

export function analyseThroughput(input: ThroughputInput): ThroughputAnalysis {
  const { points, batches = [], dwell, link, gainPod = 0.9, maxThroughputMbps, modelDb = null } = input;
  const isDwell = dwell !== undefined;
  const model = podModel(link);
  const { podAtTis } = model;
  const curve = monotone(points);
  const cycleDb = cycleFloorDb(link, input.independentPositions ?? null);
  const crossingDbm = isDwell ? null : levelAt(curve, podAtTis);
  const order = Math.min(30, diversityOrder(link));
  const fit = crossingDbm === null ? null : fitCurve(points, batches, { tisDbm: crossingDbm, order });
  const reading = dwell
    ? dwell.read(batches, link, gainPod, cycleDb)
    : readOff({
        points,
        curve,
        batches,
        link,
        fit,
        cycleDb,
        positions: input.independentPositions ?? ASSUMED_POSITIONS,
      });
  const budget = budgetOf({ ...reading?.budget, modelDb });
  const lead = `The curve never crosses PoD(1) = ${formatPercent(podAtTis)}, so it gives no TIS`;
  return withGainAt(
    {
      kind: 'throughput',
      isDwell,
      isStill: reading?.isStill ?? false,
      tisDbm: reading?.tisDbm ?? null,
      uncertaintyDb: totalDb(budget),
      budget,
      problem: reading ? null : whyNoCrossing(points, podAtTis, lead),
      ...link,
      ...modelFiguresOf(link),
      podAtTis,
      ...(link.receiver && { paperReading: paperReading(input, curve) }),
      levelsDbm: reading?.levelsDbm ?? (isDwell ? UNREAD : levelsOf((pod) => levelAt(curve, pod))),
      levelUncertaintiesDb: reading?.levelUncertaintiesDb ?? UNREAD,
      gainPod,
      diversityGain: null,
      diversityGainUncertaintyDb: null,
      modelDifference: crossingDbm === null ? null : modelDifference(curve, model, crossingDbm),
      fit: fit && shownFit(fit, cycleDb),
      maxThroughputMbps,
      points,
      warnings: reading?.warnings ?? [],
    },
    gainPod,
  );
}

function paperReading({ link, dwell, batches = [] }: ThroughputInput, curve: readonly CurvePoint[]) {
  const model = slopingModel(paperLink(link));
  const { podAtTis } = model;
  return { podAtTis, tisDbm: dwell ? dwell.tisDbm(batches, model) : levelAt(curve, podAtTis) };
}

const levelsOf = (levelDbm: (pod: number) => number | null) =>
  Object.fromEntries(LEVEL_PERCENTS.map((percent) => [percent, levelDbm(percent / 100)]));

function shownFit(fit: FreeFit, cycleDb: number): CurveFit {
  const { tisDbm, effectiveOrder, orderRange, rmsResidual, reducedChiSquare } = fit;
  const model = podModelOfOrder(effectiveOrder);
  const levelsDbm = levelsOf((pod) => tisDbm + model.overTisDb(pod));
  const uncertaintyDb = Math.max(fit.uncertaintyDb, cycleDb);
  return { tisDbm, uncertaintyDb, effectiveOrder, orderRange, rmsResidual, reducedChiSquare, levelsDbm };
}
