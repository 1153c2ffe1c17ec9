import { virtualCalibrations, type Bench } from '../../shared/bench/bench';
import type { Role } from '../../shared/bench/instrument-configs';
import { chamberOptionsSchema } from '../../shared/bench/virtual-options';
import { app } from '../lib/app.svelte';
import type { Draft } from './settings';

/** A bench while it is being written. */
export interface BenchDraft extends Draft {
  baseStation: Draft;
  stirrers: Draft[];
  antennaSwitch?: Draft;
  analyser?: Draft;
  virtual?: Draft;
  conductedLossDb?: Bench['conductedLossDb'];
  conductedLossRead?: Bench['conductedLossRead'];
}

export const draftOf = (bench: Bench): BenchDraft => structuredClone(bench);

/**
 * A virtual chamber's own calibrations, which have no date, must follow a change of channel or of replay. Those that a
 * person typed or measured stay. A draft that is not valid is left for saving to refuse.
 */
export function withChamberFacts(draft: BenchDraft, before: Bench | undefined): BenchDraft {
  const { data: options } = chamberOptionsSchema.safeParse(draft.virtual);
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

export const newInstrument = (role: Role): Draft => ({ driver: app.instrumentForms[role][0]?.driver });

export const newDraft = (): BenchDraft => ({
  name: 'My chamber',
  baseStation: newInstrument('tester'),
  stirrers: [],
});

/** The bench with one instrument alone, so that a card still to be filled in does not stop the test of another. */
export function benchForTrying(draft: Draft, role: 'tester' | 'antennaSwitch' | 'analyser' | number): Draft {
  if (draft.virtual) return draft;
  const { baseStation, stirrers } = draft as BenchDraft;
  const own = role === 'tester' ? baseStation : typeof role === 'number' ? stirrers[role] : (draft[role] as Draft);
  // A bench must have a tester, whose address is what a run locks. It is never spoken to here.
  const tester = { driver: baseStation.driver, resource: baseStation.resource ?? own?.resource };
  if (role === 'tester') return { baseStation };
  if (typeof role !== 'number') return { baseStation: tester, [role]: own };
  return { baseStation: tester, stirrers: [own] };
}
