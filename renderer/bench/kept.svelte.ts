import { SvelteMap } from 'svelte/reactivity';
import type { SelfCheck } from '../../shared/api/calls/bench';
import { newDraft, type BenchDraft } from './draft';
import type { Draft } from './settings';

/** What the Bench screen keeps while another screen is shown. */
class Kept {
  draft = $state<BenchDraft>(newDraft());
  isNew = $state(false);
  /** The saved bench that the draft began from, as JSON. Null before there has been one. */
  origin: string | null = null;
  /** The edits of benches that are not chosen now, by their origin. */
  readonly setAside = new SvelteMap<string, BenchDraft>();
  /** A calibration that is being typed in. */
  typedCalibration = $state<Draft>({});
  /** Of the bench with this id; with no result, it is still going on. */
  selfCheck = $state.raw<{ benchId: string; result?: SelfCheck }>();
}

export const kept = new Kept();
