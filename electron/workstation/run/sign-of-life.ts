import { CallDropped } from '../../../drivers/roles';
import { isSilent } from '../../../shared/lte/batch';
import type { RunContext } from './context';

/** The fewest that a tester counts. */
const CHECK_SUBFRAMES = 100;

/** Longer than a tester takes to release a silent device, so that it can attach again by itself. */
const PATIENCE_MS = 6500;

/** The tester still says connected, and the device answers nothing even at a strong level. */
export class DeviceSilent extends CallDropped {}

/**
 * Sends at the tester's strong level, and then at its strongest, until the device answers. The counts are not kept.
 * From the third try on, `stir` changes the field, in case the device lies in a deep fade.
 */
export async function awaitSignOfLife(
  { instruments: { tester }, control, time }: RunContext,
  levelsDbm: Record<'strong' | 'strongest', number>,
  stir: (turn: number) => Promise<void>,
): Promise<'at-once' | 'late'> {
  await time.begin('between');
  await tester.setLevel(levelsDbm.strong);
  for (let turn = 0, waitedMs = 0; waitedMs < PATIENCE_MS; turn++) {
    control.signal.throwIfAborted();
    if (turn === 1) await time.begin('faults').then(() => tester.setLevel(levelsDbm.strongest));
    if (turn > 1) await stir(turn);
    const counts = await tester.measure(CHECK_SUBFRAMES, control.signal);
    waitedMs += Math.max(CHECK_SUBFRAMES, await time.counted(CHECK_SUBFRAMES));
    if (!isSilent(counts)) return turn <= 1 ? 'at-once' : 'late';
  }
  throw new DeviceSilent('The device answers nothing, though the tester says that it is connected.');
}
