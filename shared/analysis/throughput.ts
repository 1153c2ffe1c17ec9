import { formatDbm, formatPercent } from '../format';
import { rayleighMarginDb, splitGain } from '../model/diversity';
import type { Link } from '../model/link';
import { arrayGainDb, podModel } from '../model/pod';
import type { Analysis } from './analysis';
import { crossingOf, levelsAt, monotone, type Batch, type Crossing, type CurvePoint } from './curve';
import { readOffHalfWidthDb } from './read-off-spread';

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
export function analyseThroughput(input: ThroughputInput): Analysis {
  const { points, batches = [], link, gainPod = 0.9, maxThroughputMbps } = input;
  const { podAtTis } = podModel(link);
  const curve = monotone(points);
  const crossing = crossingOf(curve, podAtTis);
  const tisDbm = crossing?.levelDbm ?? null;
  const uncertaintyDb = readOffHalfWidthDb(curve, batches, podAtTis);
  const levelsDbm = levelsAt(curve, LEVEL_PERCENTS);
  const levelUncertaintiesDb = Object.fromEntries(
    LEVEL_PERCENTS.map((percent) => [percent, readOffHalfWidthDb(curve, batches, percent / 100)]),
  );
  const gainLevelDbm = levelsDbm[Math.round(gainPod * 100)] ?? null;
  const gainLevelUncertaintyDb = levelUncertaintiesDb[Math.round(gainPod * 100)] ?? null;
  return {
    kind: 'throughput',
    tisDbm,
    uncertaintyDb,
    problem: crossing ? null : whyNoCrossing(points, podAtTis),
    ...link,
    podAtTis,
    levelsDbm,
    levelUncertaintiesDb,
    gainPod,
    diversityGain:
      tisDbm === null || gainLevelDbm === null
        ? null
        : splitGain(tisDbm + arrayGainDb(link.rx) + rayleighMarginDb(gainPod) - gainLevelDbm, link, gainPod),
    diversityGainUncertaintyDb:
      uncertaintyDb === null || gainLevelUncertaintyDb === null
        ? null
        : Math.hypot(uncertaintyDb, gainLevelUncertaintyDb),
    maxThroughputMbps,
    points,
    warnings: crossing ? curveWarnings(points, curve, crossing) : [],
  };
}

function whyNoCrossing(points: readonly CurvePoint[], podAtTis: number): string {
  const [lowest, highest] = [points[0], points.at(-1)];
  if (!lowest || !highest) return 'Nothing has been measured.';
  const lead = `The curve never crosses PoD(1) = ${formatPercent(podAtTis)}, so it gives no TIS`;
  const at = ({ pod, levelDbm }: CurvePoint) => `${formatPercent(pod)} at ${formatDbm(levelDbm, 1)}`;
  if (lowest.pod < podAtTis)
    return `${lead}: it reaches only ${at(highest)}. Go to higher levels, and check the path loss.`;
  return highest.pod < podAtTis
    ? `${lead}: it falls as the power rises. Check that the values are throughput and not an error rate.`
    : `${lead}: it is still at ${at(lowest)}. Go to lower levels.`;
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
