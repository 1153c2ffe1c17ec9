import { virtualCalibrations, type Bench } from '../../shared/bench';
import { virtualOptionsSchema } from '../../shared/virtual-options';
import type { Draft } from './settings';

/** A bench while it is being written. */
export interface BenchDraft extends Draft {
  baseStation: Draft;
  stirrers: Draft[];
  antennaSwitch?: Draft;
  analyser?: Draft;
  virtual?: Draft;
  conductedLossDb?: Bench['conductedLossDb'];
}

export const draftOf = (bench: Bench): BenchDraft => structuredClone(bench);

/**
 * A virtual chamber's own calibrations, which have no date, must follow a change of channel or of replay. Those that a
 * person typed or measured stay. A draft that is not valid is left for saving to refuse.
 */
export function withChamberFacts(draft: BenchDraft, before: Bench | undefined): BenchDraft {
  const { data: options } = virtualOptionsSchema.safeParse(draft.virtual);
  if (!options || !before?.virtual) return draft;
  const { calibration, otherLoadings } = virtualCalibrations(options);
  if (JSON.stringify({ calibration, otherLoadings }) === JSON.stringify(virtualCalibrations(before.virtual)))
    return draft;
  const typed = [before.calibration, ...before.otherLoadings].filter((each) => each?.date);
  return {
    ...draft,
    calibration,
    otherLoadings: [...otherLoadings, ...typed],
    ...(options.replay && { usualLoading: undefined }),
  };
}

export const newDraft = (): BenchDraft => ({
  name: 'My chamber',
  baseStation: { driver: 'anritsu-mt8820c' },
  stirrers: [],
});
