import { formatDb } from '../../base/format';
import { clamp } from '../../base/units';
import { podOf, type Batch } from '../../lte/batch';
import { range } from '../../math/stats';
import type { Nfd } from '../../model/link';
import { slopePerDb, type PodModel } from '../../model/pod';
import type { Analysis } from '../common/analysis';
import { budgetOf, flooredAt, totalDb } from '../common/budget';
import { monotone, pointsOf, whyNoCrossing, type CurvePoint } from '../common/curve';
import { readDwell, type Dwell } from '../common/dwell-estimate';
import { maximumMbpsOf } from '../common/method';
import type { StepSetting } from '../common/procedure';
import { driftOf } from '../common/time-checks';
import { dwellStillness } from '../throughput/stillness';

/** The shares of the maximum throughput whose levels are given, in per cent. */
export const STREAM_PERCENTS = [70, 95] as const;
export type StreamPercent = (typeof STREAM_PERCENTS)[number];

export interface TwoStreamAnalysis extends Analysis {
  kind: 'two-streams';
  nfd: Nfd;
  /** Only the two levels were dwelt at. */
  isDwell: boolean;
  /** Each stream's own curve, where the tester counts them apart. */
  streamPoints: CurvePoint[][];
  /** Counted from 1. */
  deadStream: number | null;
}

const logOdds = (pod: number) => Math.log(pod / (1 - pod));

/** Log odds that rise in a line with the level. It only carries a batch the short way to a level, and says nothing of the receiver. */
const logistic = (perDb: number): PodModel => ({
  podAtTis: 0.5,
  pod: (overDb) => 1 / (1 + Math.exp(-perDb * overDb)),
  overTisDb: (pod) => logOdds(pod) / perDb,
});

const USUAL_PER_DB = 0.6;
const PER_DB_RANGE = [0.15, 4] as const;

/** A curve that levels off under this PoD would else be carried up to it. Chance may leave a sound one a little short. */
function crossedDwell(batches: readonly Batch[], model: PodModel, pod: number): Dwell | null {
  const dwell = readDwell(batches, model, pod);
  const above = batches.filter(({ levelDbm }) => dwell && levelDbm >= dwell.levelDbm);
  return dwell && 1 - podOf(above) <= 1.3 * (1 - pod) ? dwell : null;
}

/** Each level from the batches near it, with the slope that the two levels give between them. */
export function readStreamLevels(batches: readonly Batch[]) {
  let model = logistic(USUAL_PER_DB);
  let dwells: (Dwell | null)[] = [];
  for (let round = 0; round < 3; round++) {
    const carrier = model;
    dwells = STREAM_PERCENTS.map((percent) => crossedDwell(ownOr(batches, percent), carrier, percent / 100));
    const [low, high] = dwells;
    if (!low || !high || high.levelDbm <= low.levelDbm) break;
    model = logistic(clamp((logOdds(0.95) - logOdds(0.7)) / (high.levelDbm - low.levelDbm), ...PER_DB_RANGE));
  }
  return { model, dwells };
}

export const dwellPurpose = (percent: StreamPercent) => `level-${percent}` as const;

/** A level's own dwell once it has one, and until then all that there is. */
function ownOr(batches: readonly Batch[], percent: StreamPercent): readonly Batch[] {
  const own = batches.filter(({ purpose }) => purpose === dwellPurpose(percent));
  return own.length >= 4 ? own : batches;
}

/** One stream's counts, as batches of their own. */
const streamOf = (batches: readonly Batch[], index: number): Batch[] =>
  batches.flatMap((batch) => (batch.streams?.[index] ? { ...batch, ...batch.streams[index] } : []));

/** A stream that stays under this while the other is at full throughput carries nothing. */
const DEAD_POD = 0.05;

function deadStreamIn(streamPoints: readonly CurvePoint[][]): number | null {
  const tops = streamPoints.map((points) => monotone(points).at(-1)?.pod ?? 0);
  const index = tops.findIndex((top) => top < DEAD_POD);
  return index >= 0 && tops.some((top) => top > 0.9) ? index + 1 : null;
}

function problemOf(points: readonly CurvePoint[], deadStream: number | null): string {
  const advice = 'Check both ports of the tester, their cables and fixed antennas, and both antennas of the device.';
  if (deadStream)
    return `Stream ${deadStream} is dead: it carries nothing where the other is at full throughput. ${advice}`;
  const top = monotone(points).slice(-2);
  if (top.length === 2 && top.every(({ pod }) => Math.abs(pod - 0.5) < 0.03))
    return `One stream is dead: the throughput levels off at half its maximum. ${advice}`;
  return whyNoCrossing(points, 0.7, 'The throughput never crosses 70 % of its maximum');
}

export function analyseTwoStreams(
  batches: readonly Batch[],
  setting: StepSetting,
  isDwell: boolean,
): TwoStreamAnalysis {
  const { independentPositions, nfd } = setting.conditions;
  const points = pointsOf(batches);
  const streamPoints = [0, 1].map((index) => pointsOf(streamOf(batches, index))).filter(({ length }) => length > 0);
  const deadStream = deadStreamIn(streamPoints);
  const { model, dwells } = readStreamLevels(batches);
  const isStill =
    dwellStillness(
      batches.filter(({ purpose }) => purpose === dwellPurpose(70)),
      false,
    ) === 'sure';
  const [low, high] = STREAM_PERCENTS.map((percent, index) => {
    const dwell = dwells[index];
    if (!dwell) return null;
    const pod = percent / 100;
    const podPerDb = slopePerDb(model, model.overTisDb(pod));
    const cycleDb = independentPositions ? (1.96 * Math.sqrt((pod * (1 - pod)) / independentPositions)) / podPerDb : 0;
    const drift = driftOf(
      dwell.residuals.map((each) => -each / podPerDb),
      range(dwell.residuals.length),
    );
    const budget = budgetOf({
      ...flooredAt(isStill ? null : dwell.halfWidthDb, cycleDb),
      isDrifting: drift.sure !== 0,
      misfitDb: Math.abs(drift.sure) / 2,
    });
    return { levelDbm: dwell.levelDbm, budget, driftDb: drift.sure };
  });
  const driftDb = low?.driftDb || high?.driftDb;
  return {
    kind: 'two-streams',
    tisDbm: null,
    uncertaintyDb: low ? totalDb(low.budget) : null,
    budget: low?.budget ?? budgetOf({}),
    problem: low ? null : problemOf(points, deadStream),
    levelsDbm: { 70: low?.levelDbm ?? null, 95: high?.levelDbm ?? null },
    levelUncertaintiesDb: { 70: low ? totalDb(low.budget) : null, 95: high ? totalDb(high.budget) : null },
    maxThroughputMbps: maximumMbpsOf(setting),
    points,
    streamPoints,
    deadStream,
    nfd,
    isDwell,
    isStill,
    warnings: [
      isStill && 'The throughput does not fade from batch to batch. Check that the stirrers move.',
      driftDb &&
        `A level moved by about ${formatDb(Math.abs(driftDb), 1)} during the measurement, and its ± covers that. Let the device warm up, and look for a loose cable.`,
      low && !high && 'The throughput was not seen to cross 95 % of its maximum, so that level is not given.',
    ].filter((warning) => typeof warning === 'string'),
  };
}
