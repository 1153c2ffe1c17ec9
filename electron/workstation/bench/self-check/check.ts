import type { Instruments } from '../../../../drivers/instruments';
import type { Bench } from '../../../../shared/bench/bench';
import { InstrumentError } from '../../../../shared/base/errors';

export interface SelfCheckSetting {
  instruments: Instruments;
  bench: Bench;
  band: number;
  /** Where the call is moved to. */
  secondBand: number;
  /** How the device was last left. */
  path: 'air' | 'cable';
  signal: AbortSignal;
  /** Has a person change the cabling, and says whether they did. `cables` is how many then run to the device. */
  recable(request: string, cables: number): Promise<boolean>;
  /** What to set or do, a sentence each. */
  advice: string[];
  /** What the instruments have refused since the last check ended. */
  refusals: string[];
}

/** A step of the check. One that `cleansUp` runs even when an earlier one has failed, or the user has stopped. */
export type Check = [name: string, run: () => Promise<string | void>, cleansUp?: true];

/** The check was declined, or cannot be made on this bench. It has neither passed nor failed. */
export class NotChecked extends Error {}

/** The check was made, and found a fault that leaves the next one possible. */
export class Finding extends InstrumentError {}
