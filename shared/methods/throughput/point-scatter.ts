import { Matrix, solve } from 'ml-matrix';
import { coverageFactor } from '../../math/correlated';
import { sum } from '../../math/stats';
import { slopePerDb, type PodModel } from '../../model/pod';
import { crossingOf, levelAt, type CurvePoint } from '../common/curve';
import { interpolationHalfWidthDb } from '../common/read-off-spread';

/** Only points on the slope say anything about a level on it. */
const FLAT_POD = 0.02;

/** Points this near in PoD bear on the read-off. Where they are few, the next nearest on the slope join them. */
const REACH = 0.25;
const WANTED_POINTS = 7;

/** A few points may agree by chance, so their scatter is pooled with what the stirring alone would give, at this weight. */
const PRIOR_POINTS = 2;

/**
 * The 95 % half-width of a level read off a curve that has no batches, from the scatter of the points around it. The
 * model's shape is taken out with a free shift and slope, so that a smooth misfit does not count as scatter.
 */
export function scatterHalfWidthDb(
  { points, curve }: Record<'points' | 'curve', readonly CurvePoint[]>,
  model: PodModel,
  pod: number,
  positions: number,
): number | null {
  const crossing = crossingOf(curve, pod);
  if (!crossing) return null;
  const { below, above, share, levelDbm } = crossing;
  const modelDb = model.overTisDb(pod);
  const rows = points
    .map((point, index) => ({ ...point, smooth: curve[index]!.pod, fromDb: point.levelDbm - levelDbm }))
    .filter(({ smooth, fromDb }) =>
      [smooth, model.pod(modelDb + fromDb)].some((each) => Math.abs(each - 0.5) < 0.5 - FLAT_POD),
    )
    .sort((a, b) => Math.abs(a.fromDb) - Math.abs(b.fromDb))
    .filter(({ smooth }, index) => index < WANTED_POINTS || Math.abs(smooth - pod) <= REACH * 4 * pod * (1 - pod))
    .map(({ pod: seen, fromDb }) => {
      const expected = model.pod(modelDb + fromDb);
      const weight = 1 / Math.sqrt(expected * (1 - expected) + FLAT_POD);
      const slope = weight * slopePerDb(model, modelDb + fromDb);
      return { residual: weight * (seen - expected), terms: [slope, slope * fromDb] };
    });
  const free = Math.max(0, rows.length - 2);
  const variance = (leftSquares(rows) + PRIOR_POINTS / positions) / (free + PRIOR_POINTS);
  const podError = Math.sqrt(variance * (pod * (1 - pod) + FLAT_POD) * ((1 - share) ** 2 + share ** 2));
  const samplingDb = coverageFactor(free + PRIOR_POINTS) * podError * dbPerPod(curve, model, pod);
  return Math.hypot(samplingDb, interpolationHalfWidthDb(below, above));
}

/** What least squares leaves of the residuals. */
function leftSquares(rows: { residual: number; terms: number[] }[]): number {
  if (rows.length <= 2) return 0;
  const [terms, residuals] = [
    new Matrix(rows.map((row) => row.terms)),
    Matrix.columnVector(rows.map((row) => row.residual)),
  ];
  const left = residuals.clone().sub(terms.mmul(solve(terms, residuals, true)));
  return sum(left.to1DArray().map((each) => each * each));
}

/** From the curve itself over a wide span where it has one, since the model's slope may be the wrong one. */
function dbPerPod(curve: readonly CurvePoint[], model: PodModel, pod: number): number {
  const reach = Math.min(0.2, 0.6 * (1 - pod));
  const [lowDbm, highDbm] = [levelAt(curve, pod - reach), levelAt(curve, pod + reach)];
  return lowDbm === null || highDbm === null
    ? 1 / slopePerDb(model, model.overTisDb(pod))
    : (highDbm - lowDbm) / (2 * reach);
}
