import { findZero } from '../../math/solve';
import { range, sum } from '../../math/stats';
import type { PodModel } from '../../model/pod';
import { levelAt, monotone, type CurvePoint } from '../common/curve';

const SLICES = 200;

/**
 * What to add to a throughput TIS for the TIS that the stepped method finds at this error rate. The conducted curve is
 * averaged over the fading to see which point of it the throughput method reads; the stepped method reads its top.
 * Null where the curve does not get there.
 */
export function softThresholdDb(conducted: readonly CurvePoint[], model: PodModel, bler: number): number | null {
  const curve = monotone(conducted);
  const topDbm = levelAt(curve, 1 - bler);
  if (topDbm === null) return null;
  // A soft receiver acts as a sharp one whose threshold is drawn anew for each block, with the curve as its distribution.
  const thresholdsDbm = range(SLICES).map((slice) => {
    const pod = (slice + 0.5) / SLICES;
    return levelAt(curve, pod) ?? (pod <= curve[0]!.pod ? curve[0]! : curve.at(-1)!).levelDbm;
  });
  const fadedPod = (levelDbm: number) => sum(thresholdsDbm.map((each) => model.pod(levelDbm - each))) / SLICES;
  return (
    topDbm - findZero((levelDbm) => fadedPod(levelDbm) - model.podAtTis, thresholdsDbm[0]!, thresholdsDbm.at(-1)!, 1e-3)
  );
}
