import type { Conditions } from '../../bench/conditions';
import type { DelayProfile, Link } from '../../model/link';
import { DELAY_SPREAD_ERROR, podModel, slopePerDb, slopingModel } from '../../model/pod';
import type { BenchTerms } from './budget';

/** How far TIS moves if the chamber follows its delay profile, and not the model that the curve was read with. */
export function modelTermDb(link: Link, chamber: DelayProfile | null): number | null {
  if (link.receiver) return link.receiver.modelDb;
  if (!chamber) return null;
  const profile = link.profile ? { ...chamber, delaySpreadNs: DELAY_SPREAD_ERROR * chamber.delaySpreadNs } : chamber;
  return Math.abs(podModel({ ...link, profile }).overTisDb(podModel(link).podAtTis));
}

/** As many as the paper's chamber was stirred through, for a file that comes with no better figure. */
export const ASSUMED_POSITIONS = 800;

/** The half-width that yes-or-no samples at every independent position of the stirrers would leave. */
export function cycleFloorDb(link: Link, positions: number | null): number {
  if (!positions) return 0;
  const model = slopingModel(link);
  return (1.96 * Math.sqrt((model.podAtTis * (1 - model.podAtTis)) / positions)) / slopePerDb(model, 0);
}

export const benchTermsOf = ({ calibrationUncertaintyDb, levelAccuracyDb }: Conditions): BenchTerms => ({
  calibrationDb: calibrationUncertaintyDb,
  testerDb: levelAccuracyDb,
});
