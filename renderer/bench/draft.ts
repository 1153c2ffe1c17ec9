import type { Bench } from '../../shared/bench';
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

export const newDraft = (): BenchDraft => ({
  name: 'My chamber',
  baseStation: { driver: 'anritsu-mt8820c' },
  stirrers: [],
});
