import type { Bench } from '../../../shared/bench/bench';
import {
  arrangementFor,
  changesBetween,
  usualArrangement,
  type Arrangement,
} from '../../../shared/campaign/arrangement';
import type { Step } from '../../../shared/campaign/steps';
import { isByCable } from '../../../shared/methods';
import { antennasOf } from '../../../shared/model/link';
import type { Store } from '../store/store';
import type { RunContext } from './context';

/** How the bench stands now. One that is started for the run has whichever loading these steps need first. */
export function currentArrangement(store: Store, bench: Bench, steps: readonly Step[]): Arrangement {
  const usual = usualArrangement(bench);
  if (!bench.virtual) return { ...usual, ...store.arrangements.of(bench), receivers: undefined };
  return { ...usual, loading: steps.find((step) => !isByCable(step))?.loading ?? usual.loading };
}

/** Has a person make the changes that a step needs, with RF off and the stirrers still. */
export async function arrange(run: RunContext, current: Arrangement, step: Step): Promise<Arrangement> {
  const { bench } = run.campaign;
  const wanted = arrangementFor(step, bench, current);
  const changes = changesBetween(current, wanted);
  if (changes.length > 0) {
    await Promise.all([run.call.hangUp(), run.stirring.stop()]);
    await run.ask(changes.join(' '));
    if (!bench.virtual) run.store.arrangements.set(bench, wanted);
  }
  await run.instruments.virtualOperator?.arrange(wanted);
  await run.instruments.virtualOperator?.setReceivers(antennasOf(step.antennas).rx);
  return wanted;
}
