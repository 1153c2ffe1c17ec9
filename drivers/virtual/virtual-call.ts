import type { FaultSetting } from '../../shared/bench/virtual-options';
import type { CallState } from '../roles';
import type { VirtualChamber } from './chamber';

const CONNECT_MS = 300;

/** A driver that has asked more often than this is waiting, and time passes while it does. */
const GLANCES = 2;

export type VirtualCallState = CallState | 'handover';

interface Pending {
  dueMs: number;
  polls: number;
  end(): void;
}

/** The call between a tester and the device, on the bench's clock. */
export class VirtualCall {
  /** How long the tester waits for a silent device. */
  releaseMs = 5000;
  private current: VirtualCallState = 'off';
  private pending: Pending | null = null;
  private silence: { releaseAtMs: number; endsAtMs: number } | null = null;
  private isOverlooked = false;

  constructor(private readonly chamber: VirtualChamber) {}

  get state(): VirtualCallState {
    const { nowMs } = this.chamber.clock;
    if (this.silence && nowMs >= Math.min(this.silence.endsAtMs, this.silence.releaseAtMs)) {
      if (this.silence.endsAtMs > this.silence.releaseAtMs) this.drop();
      this.silence = null;
    }
    if (this.pending && nowMs >= this.pending.dueMs) {
      const { end } = this.pending;
      this.pending = null;
      end();
    }
    return this.current;
  }

  /** How much longer the device answers nothing, as far as this call goes. */
  get silentMs(): number {
    if (!this.silence) return 0;
    const { endsAtMs, releaseAtMs } = this.silence;
    return endsAtMs > releaseAtMs ? Infinity : Math.max(0, endsAtMs - this.chamber.clock.nowMs);
  }

  setSignalling(isOn: boolean): void {
    if (isOn === (this.current !== 'off')) return;
    [this.current, this.pending, this.silence] = [isOn ? 'waiting' : 'off', null, null];
    this.isOverlooked = isOn && this.chamber.faults.strikes('slow-attach');
  }

  drop(): void {
    if (this.current !== 'off') [this.current, this.pending, this.silence] = ['waiting', null, null];
  }

  /** The state as a driver is told it. `hearsCell` says whether a device that is searching can find the cell. */
  poll(hearsCell: boolean): VirtualCallState {
    const { clock, options, tally } = this.chamber;
    if (this.state === 'waiting' && !this.pending && hearsCell && options.attaches && !this.isOverlooked)
      this.after(options.timing.attachMs, () => {
        tally.attaches++;
        this.current = 'attached';
      });
    if (this.pending && ++this.pending.polls > GLANCES) clock.idleTowards(this.pending.dueMs);
    return this.state;
  }

  /** Says whether the device was there to be connected. */
  connect(): boolean {
    if (this.state === 'attached' && !this.pending) this.after(CONNECT_MS, () => (this.current = 'connected'));
    return this.current === 'attached' || this.current === 'connected';
  }

  /** A redirection leaves the device attached. One that fails leaves it where it was, and `arrive` is told so. */
  handOver(endsIn: 'attached' | 'connected', arrive: (hasMoved: boolean) => void, canFollow: boolean): void {
    const { faults, options, tally } = this.chamber;
    const hasMoved = canFollow && !this.silence && !faults.strikes('handover-fails');
    this.current = 'handover';
    this.after(options.timing.retuneMs, () => {
      if (hasMoved) tally.retunes++;
      this.current = hasMoved ? endsIn : 'connected';
      arrive(hasMoved);
    });
  }

  fallSilent({ forMs = Infinity, staysConnected }: FaultSetting): void {
    const { nowMs } = this.chamber.clock;
    this.silence = { endsAtMs: nowMs + forMs, releaseAtMs: staysConnected ? Infinity : nowMs + this.releaseMs };
  }

  private after(durationMs: number, end: () => void): void {
    this.pending = { dueMs: this.chamber.clock.nowMs + durationMs, polls: 0, end };
  }
}
