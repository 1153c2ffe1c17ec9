import { formatDbm, formatNumber, formatPercent } from '../base/format';
import type { ImportedCurve } from '../formats/curves/read-curve';
import { LeftOutRows, leftOutWarning } from '../formats/left-out';
import { Question, type Choice } from '../formats/question';
import { median, sum } from '../math/stats';
import { levelAt, monotone, type CurvePoint } from '../methods/common/curve';
import { fitCurve } from '../methods/throughput/fit';
import { mergeLevels } from '../methods/throughput/imported-points';
import { orderOfSlope, slopePerDb, type PodModel } from '../model/pod';
import type { FileSettings } from './file-request';
import { cliffIn, jumpIn, strayPoints, topOf } from './stray-points';

const AS_IT_STANDS: Choice = { label: 'Read it as it stands', answer: { asIs: true } };

/** Shares of the maximum. A plateau under the first gets a warning, and under the second no result. */
const [LOW_PLATEAU, FALSE_MAXIMUM] = [0.96, 0.92];

/** A top that only a fit shows must lie under this share. */
const SURELY_UNDER = 0.8;

/** By cable, a plateau this high is a receiver's error floor. */
const ERROR_FLOOR = 0.75;

/** The middle of an LTE device's curve lies between these, and one carrier gives no more than the last. */
const [LOWEST_DBM, HIGHEST_DBM, MOST_MBPS] = [-112, -65, 1000];

function without(curve: ImportedCurve, points: readonly CurvePoint[], reason: string): ImportedCurve {
  if (points.length === 0) return curve;
  const levelsDbm = new Set(points.map(({ levelDbm }) => levelDbm));
  const gone = curve.samples.filter(({ levelDbm }) => levelsDbm.has(levelDbm));
  const count = sum(gone.map(({ rows }) => rows));
  const leftOut = { ...new LeftOutRows(gone.map(({ line }) => line)).all[0]!, reason, count };
  return {
    ...curve,
    samples: curve.samples.filter(({ levelDbm }) => !levelsDbm.has(levelDbm)),
    warnings: [...curve.warnings, leftOutWarning(leftOut)],
    read: { ...curve.read, rowsUsed: curve.read.rowsUsed - count, leftOut: [...curve.read.leftOut, leftOut] },
  };
}

/** Null unless the curve has risen, and is flat at its highest levels, where the model would be too. */
function plateauOf(points: readonly CurvePoint[], model: PodModel | null): number | null {
  const topDbm = points.at(-1)!.levelDbm;
  const last = points
    .filter(({ levelDbm }, at) => levelDbm >= topDbm - (model ? 3 : 1) || at >= points.length - 4)
    .map(({ pod }) => pod);
  const plateau = median(last);
  const rise = median(last.slice(last.length >> 1)) - median(last.slice(0, last.length >> 1));
  const middleDbm = levelAt(monotone(points), (model?.podAtTis ?? 0.5) * plateau);
  if (middleDbm === null || Math.abs(rise) > 0.025 * plateau) return null;
  return !model || model.pod(topDbm - middleDbm) > 0.98 ? plateau : null;
}

/** For a curve that is too noisy or too short to show a plateau, but has surely bent over well under `maximum`. */
function fittedTop(points: readonly CurvePoint[], model: PodModel, maximum: number): number | null {
  const highest = topOf(points);
  const shares = points.map((point) => ({ ...point, pod: point.pod / highest }));
  const tisDbm = highest < SURELY_UNDER * maximum ? levelAt(monotone(shares), model.podAtTis) : null;
  const order = Math.min(30, orderOfSlope(slopePerDb(model, 0)));
  const fit = tisDbm === null ? null : fitCurve(shares, [], { tisDbm, order, top: 1.05 });
  if (!fit || fit.top > 1.15) return null;
  return highest * fit.top * (1 + 2 * fit.topUncertainty) < SURELY_UNDER * maximum ? highest * fit.top : null;
}

const partText = (share: number) =>
  Math.abs(share - 0.5) < 0.02 ? 'half' : `${formatPercent(share, share < 0.05 ? 1 : 0)} of`;

function lowPlateau(
  { scale }: ImportedCurve,
  plateau: number,
  maximum: number,
): { finding: string; question: Question } {
  const part = partText(plateau / maximum);
  if (scale === 'ratio') {
    const finding = `The curve levels off at ${part} its maximum, so it gives no true PoD.`;
    const advice = 'It may be a share of the rate of two streams or another MCS, or the device has an error floor.';
    return {
      finding,
      question: new Question(`${finding} ${advice} Check that, or read it as it stands (--as-is).`, [AS_IT_STANDS]),
    };
  }
  const finding = `The curve levels off at ${part} the stated maximum: at ${formatNumber(plateau, 2)} of ${formatNumber(maximum, 2, 'Mbit/s')}.`;
  const advice =
    "Check the maximum, the number of streams and the column's unit. Leave the maximum out to go by the plateau, or read it as it stands (--as-is).";
  const own = { label: "Go by the curve's own plateau", answer: { maxThroughputMbps: undefined } };
  return { finding, question: new Question(`${finding} ${advice}`, [AS_IT_STANDS, own]) };
}

function implausible({ scale, read }: ImportedCurve, points: readonly CurvePoint[], asIs = false): string[] {
  const top = topOf(points);
  const middleDbm = levelAt(monotone(points), top / 2) ?? NaN;
  const lead = `The middle of the curve lies at ${formatDbm(middleDbm, 0)}`;
  const tooLow =
    middleDbm < LOWEST_DBM &&
    `${lead}, far under the noise of an LTE channel. The levels may be for each subcarrier, or have a loss taken off twice.`;
  if (tooLow && !asIs) {
    const column = read.columns.find(({ role, isUsed }) => isUsed && (role === 'power' || role === 'tester'))?.column;
    throw new Question(
      `${tooLow} Check their column's role${column ? ` (such as --column ${column}=epre)` : ''}, or read them as they stand (--as-is).`,
      [
        AS_IT_STANDS,
        ...(column
          ? [{ label: 'They are for each subcarrier', answer: { columns: { [column]: 'epre' as const } } }]
          : []),
      ],
    );
  }
  return [
    tooLow,
    middleDbm > HIGHEST_DBM && `${lead}, above any likely sensitivity. The levels may lack the path loss.`,
    scale === 'mbps' &&
      top > MOST_MBPS &&
      `The curve reaches ${formatNumber(top, 0, 'Mbit/s')}, more than one LTE carrier gives. Check the column's unit.`,
  ].filter((warning) => warning !== false);
}

/**
 * Leaves out the points that no receiver's curve has, and asks where what remains cannot give a result. `model` is
 * null for a curve by cable, whose edge may be as steep as it likes.
 */
export function withoutFaults(given: ImportedCurve, model: PodModel | null, settings: FileSettings): ImportedCurve {
  const { asIs, maxThroughputMbps } = settings;
  let curve = given;
  const findings: string[] = [];
  const { dropouts, spikes } = strayPoints(mergeLevels(given.samples));
  if (!asIs) {
    curve = without(curve, dropouts, 'with no throughput between levels that have it, as when a call drops');
    curve = without(curve, spikes, 'far from the levels on both sides');
  }
  const points = mergeLevels(curve.samples);
  const maximum = curve.scale === 'ratio' ? 1 : maxThroughputMbps;
  const plateau = plateauOf(points, model);
  const top = plateau ?? (model && maximum ? fittedTop(points, model, maximum) : null);
  if (maximum && top !== null && top < LOW_PLATEAU * maximum) {
    const { finding, question } = lowPlateau(curve, top, maximum);
    if (!asIs && top < (model ? FALSE_MAXIMUM : ERROR_FLOOR) * maximum) throw question;
    findings.push(`${finding} The levels that are read from it lie too high.`);
  }
  const own = curve.scale === 'mbps' && !maximum ? curve.ownMaximum : null;
  if (own && plateau !== null && plateau < FALSE_MAXIMUM * own.maxMbps)
    findings.push(
      `The curve levels off at ${partText(plateau / own.maxMbps)} the maximum that ${own.source} gives, and is read by its own plateau. Check the number of streams and the MCS.`,
    );
  const cliff = model && cliffIn(points, plateau ?? maximum ?? topOf(points), model);
  if (cliff) {
    const { first, last, share } = cliff;
    const finding = `The call seems to have dropped at ${formatDbm(first.levelDbm, 1)}: the throughput falls from ${formatPercent(share, 0)} to nothing, and stays there.`;
    if (!asIs && share >= model.podAtTis)
      throw new Question(
        `${finding} No TIS is read off that cliff. Measure the levels under ${formatDbm(last.levelDbm, 1)} again, with the stirrers turning. If the device is truly so steep, read it as it stands (--as-is).`,
        [AS_IT_STANDS],
      );
    findings.push(finding);
    if (!asIs) curve = without(curve, points.slice(0, points.indexOf(last)), 'after the call seems to have dropped');
  }
  const jump = model && !cliff && jumpIn(points);
  if (jump)
    findings.push(
      `The curve jumps just above ${formatDbm(jump.levelDbm, 1)}, as when the rate or the number of streams changes. If it did, the result is wrong, and the ± does not cover that.`,
    );
  return { ...curve, warnings: [...curve.warnings, ...findings, ...implausible(curve, points, asIs)] };
}
