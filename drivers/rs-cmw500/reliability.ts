import { InstrumentError } from '../../shared/base/errors';
import { CallDropped, Refused } from '../roles';

const MEANINGS: Record<number, string> = {
  1: 'timed out',
  2: 'capture too long',
  3: 'overdriven',
  4: 'underdriven',
  6: 'no trigger',
  7: 'undecodable',
  8: 'out of sync',
  16: 'RF unavailable',
  23: 'an option is missing',
};
const NO_CALL = [19, 21];
const NO_OPTION = 23;

export const reliabilityText = (reliability: number): string =>
  `${MEANINGS[reliability] ?? 'see its screen'} (${reliability})`;

/** The first field of every result. */
export function checkReliability(reliability: number, tester: string): void {
  if (NO_CALL.includes(reliability)) throw new CallDropped('The device dropped the call.');
  if (reliability === 0) return;
  const Fault = reliability === NO_OPTION ? Refused : InstrumentError;
  throw new Fault(`${tester} marked the measurement as unreliable: ${reliabilityText(reliability)}.`);
}
