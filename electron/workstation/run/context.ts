import type { Instruments } from '../../../drivers/instruments';
import type { CampaignRecord, LogEntry } from '../../../shared/campaign/campaign';
import type { Store } from '../store/store';
import type { RunControl } from './control';
import type { DeviceCall } from './device-call';
import type { LiveView } from './live-view';
import type { Stirring } from './stirring';
import type { Timekeeper } from './timekeeper';

/** What the parts of one run share. */
export interface RunContext {
  campaign: CampaignRecord;
  store: Store;
  instruments: Instruments;
  stirring: Stirring;
  call: DeviceCall;
  time: Timekeeper;
  control: RunControl;
  view: LiveView;
  log(severity: LogEntry['severity'], message: string): void;
  /** Shows a prompt and waits until a person has done what it says. */
  ask(prompt: string): Promise<void>;
}
