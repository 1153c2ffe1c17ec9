import type { Instruments } from '../../../drivers/instruments';
import { NoAttach, Refused, type Carrier } from '../../../drivers/roles';
import type { CampaignRecord, LogEntry } from '../../../shared/campaign/campaign';
import type { RunControl } from './control';
import { KnownDevice, TryAnotherBand } from './known-device';
import type { LiveView } from './live-view';
import type { Timekeeper } from './timekeeper';

const ATTACH_TRIES = 3;

/** Each further try is made this much stronger. */
const RETRY_RAISE_DB = 10;

/** Most devices have attached by then. */
const ADVICE_AFTER_MS = 40_000;

const ADVICE =
  'Switch flight mode on and off, or restart the device. Check that it has the test SIM and supports the band, and that the cables and the path loss are right.';

/**
 * `unset`: nothing is known of the tester. `doubtful`: a command failed, and the call may still stand. `down`: the cell
 * is on and the device has left. `silent`: the tester says connected, and the device answers nothing.
 */
type State = 'unset' | 'doubtful' | 'down' | 'silent' | 'up';

/** What a call needs of its run. */
export interface CallContext {
  campaign: CampaignRecord;
  instruments: Instruments;
  device: KnownDevice;
  time: Timekeeper;
  control: RunControl;
  view: LiveView;
  log(severity: LogEntry['severity'], message: string): void;
}

/** Keeps one call with the device from step to step, and makes a new one only where it must. */
export class DeviceCall {
  private state: State = 'unset';
  private carrier: Carrier | null = null;

  constructor(private readonly run: CallContext) {}

  mark(state: Exclude<State, 'up'>): void {
    if (this.state !== 'unset') this.state = state;
    this.run.view.note({ linkUp: false });
  }

  /** Switches RF off. A person may then touch anything, so the next call starts from a reset. */
  hangUp(): Promise<void> {
    this.mark('unset');
    return this.run.instruments.tester.rfOff();
  }

  isUpOn(carrier: Carrier): boolean {
    return this.state === 'up' && this.carrier === carrier;
  }

  /** Leaves the tester at a strong level, `levelDbm` or more at its port. */
  async bringUp(carrier: Carrier, levelDbm: number): Promise<void> {
    const { instruments, control, view, time } = this.run;
    const { tester } = instruments;
    const isSameCarrier = JSON.stringify(carrier) === JSON.stringify(this.carrier);
    if (this.state === 'doubtful') this.state = (await tester.callState()) === 'connected' ? 'up' : 'unset';
    if (!isSameCarrier && this.state !== 'unset') {
      const wasUp = this.state === 'up';
      // A retune that is broken off leaves the tester between two cells.
      this.state = 'unset';
      if (wasUp && (await this.retune(carrier, levelDbm))) this.state = 'up';
    }
    this.carrier = carrier;
    if (this.state !== 'up') {
      view.announce({ state: 'attaching', linkUp: false });
      await time.begin(this.state === 'unset' ? 'reset' : 'attach');
      if (this.state === 'unset') await tester.setUp(carrier, levelDbm, control.signal);
      else await tester.setLevel(levelDbm);
      if (this.state === 'silent') await tester.restartCell(control.signal);
      this.state = 'down';
      await this.attach(levelDbm).finally(() => view.note({ advice: null }));
      this.state = 'up';
    }
    view.announce({ state: 'measuring', linkUp: true });
  }

  private async retune(carrier: Carrier, levelDbm: number): Promise<boolean> {
    const { instruments, control, view, time } = this.run;
    view.announce({ state: 'retuning' });
    await time.begin('retune');
    const isDone = await instruments.tester.retune(carrier, levelDbm, control.signal);
    if (isDone) time.spent.retunes++;
    return isDone;
  }

  private async attach(levelDbm: number): Promise<void> {
    const { instruments, control, view, time, campaign, log, device } = this.run;
    const { attachTimeoutMs, maxLevelDbm } = campaign.bench.baseStation;
    const mayPutOff = device.mayPutOff && !device.facts;
    const timeoutMs = mayPutOff ? Math.min(attachTimeoutMs, ADVICE_AFTER_MS) : attachTimeoutMs;
    await time.begin('attach');
    const advise = () => {
      view.note({ advice: ADVICE });
      log('info', `Still waiting for the device to attach. ${ADVICE}`);
    };
    for (let tries = 1; ; tries++) {
      const timer = setTimeout(advise, Math.min(ADVICE_AFTER_MS, attachTimeoutMs / 3));
      try {
        await instruments.tester.connect(control.signal, timeoutMs).finally(() => clearTimeout(timer));
        time.spent.attaches++;
        device.learn(await instruments.tester.describeDevice());
        return;
      } catch (error) {
        if (!(error instanceof NoAttach)) throw error;
        if (mayPutOff) throw new TryAnotherBand(error.message);
        if (tries === ATTACH_TRIES) throw new Refused(`${error.message} That was the last of ${ATTACH_TRIES} tries.`);
        log('warning', `${error.message} Restarting the cell (try ${tries + 1} of ${ATTACH_TRIES}).`);
      }
      await instruments.tester.setLevel(Math.min(maxLevelDbm, levelDbm + tries * RETRY_RAISE_DB));
      await instruments.tester.restartCell(control.signal);
    }
  }
}
