import { InstrumentError } from '../shared/errors';
import { formatDuration } from '../shared/format';
import { pollUntil } from './poll';
import { CallDropped, NoAttach, type CallState } from './roles';

export type { CallState };

export interface CallControl {
  state(): Promise<CallState>;
  connect(): Promise<void>;
}

/** Attach, then connect: the same on every tester, whatever its words for them. */
export async function establishCall(
  call: CallControl,
  tester: string,
  timeoutMs: number,
  signal: AbortSignal,
): Promise<void> {
  let state = 'off' as CallState;
  const reaches = (...wanted: CallState[]) =>
    pollUntil(async () => wanted.includes((state = await call.state())), timeoutMs, signal);
  const limit = formatDuration(timeoutMs / 1000);
  if (!(await reaches('attached', 'connected'))) {
    if (state === 'off') checkStillConnected(state, tester);
    throw new NoAttach(
      `The device did not attach within ${limit}. Check that it is on, has the test SIM and supports the band, and that the path loss is right.`,
    );
  }
  if (state === 'connected') return;
  await call.connect();
  if (!(await reaches('connected')))
    throw new InstrumentError(`The device attached, but did not connect within ${limit}.`);
}

/** Counts from a batch in which the call was lost say nothing about the device. */
export function checkStillConnected(state: CallState, tester: string): void {
  if (state === 'off') throw new InstrumentError(`${tester} has its cell off, as after a restart.`);
  if (state !== 'connected') throw new CallDropped('The device dropped the call.');
}
