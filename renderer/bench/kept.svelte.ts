import type { SelfCheck } from '../../shared/api/calls/bench';
import { newDraft, type BenchDraft } from './draft';

/** What the Bench screen keeps while another screen is shown. */
class Kept {
  draft = $state<BenchDraft>(newDraft());
  isNew = $state(false);
  /** The saved bench that the draft began from, as JSON. Null before there has been one. */
  origin: string | null = null;
  /** Of the bench with this id; with no result, it is still going on. */
  selfCheck = $state.raw<{ benchId: string; result?: SelfCheck }>();
}

export const kept = new Kept();
