import { formatDbm, formatPercent } from '../format';
import { diversityOrder, type Link } from '../model/link';
import { podModel } from '../model/pod';
import type { ThroughputAnalysis } from './analysis';
import { crossingOf, monotone, whyNoCrossing, type Batch, type Crossing, type CurvePoint } from './curve';
import { fitCurve } from './fit';
import { looksStill, STILL_WARNING } from './stillness';
import { withGainAt } from './gain';
import { modelDifference, orderWarnings } from './model-check';
import { readLevels, readOffHalfWidthDb } from './read-off-spread';

const LEVEL_PERCENTS = [50, 70, 90, 95];

export interface ThroughputInput {
  points: CurvePoint[];
  /** In the order measured. Without them there is no spread to give an uncertainty. */
  batches?: readonly Batch[];
  link: Link;
  gainPod?: number;
  maxThroughputMbps: number | null;
}

/** TIS is the power at which the curve crosses PoD(1) (Hussain 2015, eq. 11). */
export function analyseThroughput(input: ThroughputInput): ThroughputAnalysis {
  const { points, batches = [], link, gainPod = 0.9, maxThroughputMbps } = input;
  const model = podModel(link);
  const { podAtTis } = model;
  const curve = monotone(points);
  const crossing = crossingOf(curve, podAtTis);
  const tisDbm = crossing?.levelDbm ?? null;
  const fit = tisDbm === null ? null : fitCurve(points, batches, { tisDbm, order: Math.min(30, diversityOrder(link)) });
  const analysis: ThroughputAnalysis = {
    kind: 'throughput',
    tisDbm,
    uncertaintyDb: readOffHalfWidthDb(curve, batches, podAtTis),
    problem: crossing
      ? null
      : whyNoCrossing(
          points,
          podAtTis,
          `The curve never crosses PoD(1) = ${formatPercent(podAtTis)}, so it gives no TIS`,
        ),
    ...link,
    podAtTis,
    ...readLevels(curve, batches, LEVEL_PERCENTS),
    gainPod,
    diversityGain: null,
    diversityGainUncertaintyDb: null,
    modelDifference: tisDbm === null ? null : modelDifference(curve, model, tisDbm),
    fit,
    maxThroughputMbps,
    points,
    warnings: [
      ...(crossing ? curveWarnings(points, curve, crossing) : []),
      ...(fit ? orderWarnings(fit, diversityOrder(link)) : []),
    ],
  };
  if (looksStill(batches)) Object.assign(analysis, { uncertaintyDb: null, warnings: [STILL_WARNING] });
  return withGainAt(analysis, gainPod);
}

function curveWarnings(points: readonly CurvePoint[], curve: readonly CurvePoint[], crossing: Crossing): string[] {
  const warnings: string[] = [];
  const { below, above } = crossing;
  if (above.levelDbm - below.levelDbm > 3 || above.pod - below.pod > 0.6) {
    warnings.push(
      `TIS is interpolated across a wide gap, from ${formatDbm(below.levelDbm, 1)} to ${formatDbm(above.levelDbm, 1)}. Use a finer step.`,
    );
  }
  const outlier = points.find(({ pod }, index) => Math.abs(pod - curve[index]!.pod) > 0.2);
  if (outlier) {
    warnings.push(
      `The curve is far from monotonic near ${formatDbm(outlier.levelDbm, 1)}. Check for a dropped call or interference.`,
    );
  }
  return warnings;
}
