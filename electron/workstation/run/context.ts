import type { Store } from '../store/store';
import type { CallContext, DeviceCall } from './device-call';
import type { Stirring } from './stirring';

/** What the parts of one run share. */
export interface RunContext extends CallContext {
  store: Store;
  stirring: Stirring;
  call: DeviceCall;
  /** Shows a prompt and waits until a person has done what it says. */
  ask(prompt: string): Promise<void>;
}
