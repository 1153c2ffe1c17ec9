import { crossingOf, monotone, pointsOf, type CurvePoint } from '../common/curve';
import { clamp } from '../../base/units';
import { batchSubframes } from '../common/batch-length';
import { LEVEL_RESOLUTION_DB, STRONG_LEVEL_DBM, type Procedure } from '../common/procedure';

const COARSE_STEP_DB = 3;
const SUBFRAMES = 500;

/** Thirty errors at the 99 % level. */
const EDGE_SUBFRAMES = 3000;

/** The receiver's edge by cable: down in coarse steps, then halving every gap in which the throughput changes. */
export const nextConducted: Procedure = (batches, setting) => {
  const { lowestDbm, highestDbm, expectedDbm } = setting;
  const at = (levelDbm: number, progress: number) => ({
    levelDbm: clamp(levelDbm, lowestDbm, highestDbm),
    subframes: batchSubframes(SUBFRAMES, setting, EDGE_SUBFRAMES / 3),
    purpose: 'curve' as const,
    progress,
  });
  const points = pointsOf(batches);
  const [bottom, top] = [points[0], points.at(-1)];
  if (!bottom || !top) return at(expectedDbm === null ? STRONG_LEVEL_DBM : expectedDbm + COARSE_STEP_DB, 0);
  if (top.pod < 1 && top.levelDbm < highestDbm - LEVEL_RESOLUTION_DB) return at(top.levelDbm + COARSE_STEP_DB, 0);
  if (bottom.pod > 0.005 && bottom.levelDbm > lowestDbm + LEVEL_RESOLUTION_DB)
    return at(bottom.levelDbm - COARSE_STEP_DB, 0.1);

  const curve = monotone(points);
  const spansEdge = (below?: CurvePoint, above?: CurvePoint) =>
    below && above && below.pod < 0.997 && above.pod > 0.003;
  const edgeDb =
    (crossingOf(curve, 0.99)?.levelDbm ?? top.levelDbm) - (crossingOf(curve, 0.01)?.levelDbm ?? bottom.levelDbm);
  const stepDb = Math.max(1.5 * LEVEL_RESOLUTION_DB, edgeDb / 15);
  for (const [index, above] of curve.entries()) {
    const below = curve[index - 1];
    if (!below || !spansEdge(below, above) || above.levelDbm - below.levelDbm < stepDb) continue;
    if (below.levelDbm > lowestDbm - LEVEL_RESOLUTION_DB) return at((below.levelDbm + above.levelDbm) / 2, 0.2);
  }
  const edge = curve.filter(
    (point, index) =>
      point.levelDbm >= lowestDbm - 0.01 && (spansEdge(curve[index - 1], point) || spansEdge(point, curve[index + 1])),
  );
  const open = edge.filter(({ subframes }) => subframes < EDGE_SUBFRAMES);
  if (open.length > 0) return at(open.at(-1)!.levelDbm, 1 - (0.7 * open.length) / edge.length);
  return crossingOf(curve, 0.5) ? 'done' : 'no-crossing';
};
