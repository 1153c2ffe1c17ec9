import { InstrumentError } from '../../shared/base/errors';
import { formatDuration } from '../../shared/base/format';
import { bandOf } from '../../shared/lte/bands';
import type { Cell } from '../../shared/model/cell';
import { antennasOf, streamCount } from '../../shared/model/link';
import { pollUntil } from './poll';
import { CallDropped, NoAttach, type CallState } from '.';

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
  if (!(await reaches('connected'))) throw new NoAttach(`The device attached, but did not connect within ${limit}.`);
}

/** Counts from a batch in which the call was lost say nothing about the device. */
export function checkStillConnected(state: CallState, tester: string): void {
  if (state === 'off') throw new InstrumentError(`${tester} has its cell off, as after a restart.`);
  if (state !== 'connected') throw new CallDropped('The device dropped the call.');
}

export const duplexOf = ({ band }: Cell): 'FDD' | 'TDD' => (bandOf(band).duplex === 'TDD' ? 'TDD' : 'FDD');

export const portsOf = ({ antennas }: Cell): number => antennasOf(antennas).tx;

export const streamsOf = ({ antennas }: Cell): number => streamCount(antennas);

export const isSameChannel = (a: Cell, b: Cell): boolean => a.earfcn === b.earfcn && a.bandwidthMhz === b.bandwidthMhz;

/** Another number of ports or streams, or another duplex mode, needs a new attach. */
export const canRetune = (from: Cell, to: Cell): boolean =>
  portsOf(from) === portsOf(to) && streamsOf(from) === streamsOf(to) && duplexOf(from) === duplexOf(to);

/**
 * Says whether the device is connected on the new channel in time. The states that a handover passes are not
 * documented, so any is waited out. A redirection ends attached, and is connected from there.
 */
export async function followHandover(
  call: CallControl,
  isOnNewChannel: () => Promise<boolean>,
  timeoutMs: number,
  signal: AbortSignal,
): Promise<boolean> {
  let [hasLeft, hasAsked, hasArrived] = [false, false, false];
  const hasEnded = async () => {
    const state = await call.state();
    if (state === 'off') return true;
    if (state === 'connected') return (hasArrived = await isOnNewChannel()) || hasLeft;
    hasLeft = true;
    if (state === 'attached' && !hasAsked) {
      hasAsked = true;
      await call.connect();
    }
    return false;
  };
  await pollUntil(hasEnded, timeoutMs, signal);
  return hasArrived;
}

/** For work that has a fallback: an instrument's fault gives `otherwise`, and a stop is still a stop. */
export async function orElse<Value>(work: Promise<Value>, otherwise: Value, signal?: AbortSignal): Promise<Value> {
  try {
    return await work;
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof InstrumentError) return otherwise;
    throw error;
  }
}

/** A little over half the coarsest step that a tester is known to be set in. */
const LEVEL_TOLERANCE_DB = 0.15;

/** Gives the level that the tester read back, if that is the one it was sent. */
export function confirmedLevelDbm(sentDbm: number, readDbm: number, tester: string): number {
  if (Math.abs(readDbm - sentDbm) <= LEVEL_TOLERANCE_DB) return readDbm;
  throw new InstrumentError(
    `${tester} did not take the level: it was sent ${sentDbm} dBm, and reads back ${readDbm} dBm.`,
  );
}
