import { inverse, Matrix } from 'ml-matrix';
import { clamp, dbToLinear } from '../../base/units';
import { podOf, type Batch } from '../../lte/batch';
import { coverageFactor, longRunVariance } from '../../math/correlated';
import { upperGamma } from '../../math/gamma';
import { groupBy, mean, rms, sum } from '../../math/stats';
import type { CurvePoint } from '../common/curve';
import type { CurveFit } from './analysis';

const LOG_ORDER_RANGE = [Math.log(0.2), Math.log(5000)] as const;

/** Keeps a stray reading on a flat end of the curve from outweighing the slope. */
const VARIANCE_FLOOR = 0.01;

/** TIS in dBm, the logarithm of the order, and the curve's maximum where that is not known. */
type Parameters = number[];

function predict([tisDbm, logOrder, top = 1]: Parameters, levelDbm: number): number {
  const order = Math.exp(logOrder!);
  return top * upperGamma(order, order * dbToLinear(tisDbm! - levelDbm));
}

const varianceAt = (pod: number) => pod * (1 - pod) + VARIANCE_FLOOR;

export interface FreeFit extends Omit<CurveFit, 'levelsDbm'> {
  top: number;
  /** Half-width of the maximum's 95 % interval, over the maximum. */
  topUncertainty: number;
}

/** Weighted least squares by Fisher scoring. Null where the points do not determine the parameters. */
export function fitCurve(
  points: readonly CurvePoint[],
  batches: readonly Batch[],
  start: { tisDbm: number; order: number; top?: number },
): FreeFit | null {
  const initial = [start.tisDbm, clamp(Math.log(start.order), ...LOG_ORDER_RANGE), ...(start.top ? [start.top] : [])];
  if (points.length < initial.length + 2) return null;
  const solved = solve(points, initial);
  if (!solved) return null;
  const { parameters, covariance } = solved;
  const [tisDbm, logOrder, top = 1] = parameters as [number, number, number?];
  const fitted = new Map(points.map(({ levelDbm }) => [levelDbm, predict(parameters, levelDbm)]));
  const standardise = (pod: number, { levelDbm, subframes }: { levelDbm: number; subframes: number }) =>
    (pod - fitted.get(levelDbm)!) * Math.sqrt((subframes || 1) / varianceAt(fitted.get(levelDbm)! / top));
  // The flat ends have no scatter, and would make the rest look surer than it is.
  const slopes = ({ levelDbm }: { levelDbm: number }) => Math.abs(fitted.get(levelDbm)! / top - 0.5) < 0.47;
  const sloping = points.filter(slopes);
  const residuals =
    batches.length > 0
      ? batches.filter(slopes).map((batch) => standardise(podOf([batch]), batch))
      : sloping.map((point) => standardise(point.pod, point));
  const isStep = logOrder >= LOG_ORDER_RANGE[1];
  if (!isStep && residuals.length < initial.length + 2) return null;
  const scatter = isStep
    ? { variance: 0, degreesOfFreedom: 1 }
    : (batches.length > 0 ? longRunVariance : alongCurve)(residuals, initial.length);
  const halfWidth = (index: number) =>
    coverageFactor(scatter.degreesOfFreedom) * Math.sqrt(scatter.variance * (covariance.get(index, index) || 0));
  const misfit = sum(sloping.map((point) => standardise(point.pod, point) ** 2)) / (sloping.length - initial.length);
  const pure = pureScatter(batches.filter(slopes), (batch) => standardise(podOf([batch]), batch));
  const fit = {
    tisDbm,
    uncertaintyDb: isStep ? gapAroundDb(points, tisDbm) / 2 : halfWidth(0),
    effectiveOrder: Math.exp(logOrder),
    orderRange: [Math.exp(logOrder - halfWidth(1)), Math.exp(logOrder + halfWidth(1))] as [number, number],
    rmsResidual:
      rms((sloping.length > 0 ? sloping : points).map(({ levelDbm, pod }) => pod - fitted.get(levelDbm)!)) / top,
    reducedChiSquare: pure > 0 && sloping.length > initial.length ? misfit / pure : null,
    top,
    topUncertainty: start.top ? halfWidth(2) / top : 0,
  };
  return Number.isFinite(fit.uncertaintyDb + fit.orderRange[1]) ? fit : null;
}

/** A smooth misfit looks like one long correlation, and would leave no degrees of freedom. A curve has at least this many parts. */
const LEAST_PARTS = 6;

function alongCurve(residuals: readonly number[], parameters: number) {
  const free = residuals.length - parameters;
  const length = clamp(free / LEAST_PARTS, 1, longRunVariance(residuals, parameters).correlationLength);
  return { variance: (length * sum(residuals.map((each) => each * each))) / free, degreesOfFreedom: free / length };
}

const gapAroundDb = (points: readonly CurvePoint[], tisDbm: number) =>
  (points.find(({ levelDbm }) => levelDbm > tisDbm)?.levelDbm ?? Infinity) -
  (points.findLast(({ levelDbm }) => levelDbm <= tisDbm)?.levelDbm ?? -Infinity);

/** The variance between batches at the same level, which no choice of model can explain. 0 where there is none to see. */
function pureScatter(batches: readonly Batch[], residualOf: (batch: Batch) => number): number {
  const levels = groupBy(batches, ({ levelDbm }) => levelDbm);
  if (batches.length < 2 * levels.size || batches.length === 0) return 0;
  const means = new Map([...levels].map(([levelDbm, group]) => [levelDbm, mean(group.map(residualOf))]));
  return longRunVariance(
    batches.map((batch) => residualOf(batch) - means.get(batch.levelDbm)!),
    levels.size,
  ).variance;
}

function solve(
  points: readonly CurvePoint[],
  initial: Parameters,
): { parameters: Parameters; covariance: Matrix } | null {
  let parameters = initial;
  for (let round = 0; round < 80; round++) {
    const rows = points.map(({ levelDbm, pod, subframes }) => {
      const fitted = predict(parameters, levelDbm);
      const weight = Math.sqrt((subframes || 1) / varianceAt(fitted / (parameters[2] ?? 1)));
      const slopes = parameters.map(
        (_, index) =>
          (predict(
            parameters.map((value, each) => value + (each === index ? 1e-5 : 0)),
            levelDbm,
          ) -
            fitted) /
          1e-5,
      );
      return { slopes: slopes.map((slope) => slope * weight), residual: (pod - fitted) * weight };
    });
    const jacobian = new Matrix(rows.map(({ slopes }) => slopes));
    const covariance = inverse(jacobian.transpose().mmul(jacobian), true);
    const step = covariance
      .mmul(jacobian.transpose())
      .mmul(Matrix.columnVector(rows.map(({ residual }) => residual)))
      .to1DArray();
    const size = Math.max(...step.map(Math.abs));
    if (!Number.isFinite(size)) return null;
    if (size < 1e-4 || parameters[1]! >= LOG_ORDER_RANGE[1]) return { parameters, covariance };
    // Short steps, and shorter ones later, keep it from swinging about the answer.
    parameters = parameters.map((value, index) => value + step[index]! * Math.min(round < 15 ? 1 : 0.5, 0.7 / size));
    parameters[1] = clamp(parameters[1]!, ...LOG_ORDER_RANGE);
  }
  return null;
}
