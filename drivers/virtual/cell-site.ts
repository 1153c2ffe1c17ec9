import type { Counts } from '../../shared/analysis/curve';
import type { Cell } from '../../shared/steps';
import type { CallState } from '../call';
import type { VirtualChamber } from './chamber';

const ATTACH_MS = 1500;
const CONNECT_MS = 300;

/** A driver that asks while the device is still busy has let about this much time pass. */
const POLL_MS = 250;

/** The device can attach a little under the level that its data channel needs. */
const ATTACH_MARGIN_DB = -5;

/** What any LTE tester does, whatever its commands: a carrier, a call, and a count of blocks. */
export class CellSite {
  rfOn = false;
  levelDbm = -60;
  /** Of the last measurement; null if there was none, or the call was down. */
  counts: Counts | null = null;
  private signalling = false;
  private call: Exclude<CallState, 'off'> = 'waiting';
  private dueMs: number | null = null;

  /** `cell` gives null while the tester's settings do not describe one. */
  constructor(
    private readonly chamber: VirtualChamber,
    private readonly cell: () => Cell | null,
    private readonly restart: () => void,
  ) {}

  setSignalling(on: boolean): void {
    this.signalling = on;
    this.call = 'waiting';
    this.dueMs = null;
  }

  /** Says whether the device was there to be connected. */
  connect(): boolean {
    if (this.call === 'attached') this.dueMs = this.chamber.clock.nowMs + CONNECT_MS;
    return this.call !== 'waiting';
  }

  state(): CallState {
    if (!this.signalling) return 'off';
    const { clock, options } = this.chamber;
    const cell = this.cell();
    // A driver may set the MCS only once the call is up.
    if (!this.rfOn || !cell || this.chamber.refuses({ ...cell, mcs: undefined })) this.setSignalling(true);
    else if (
      this.call === 'waiting' &&
      options.attaches &&
      this.chamber.marginDb(cell, this.levelDbm) > ATTACH_MARGIN_DB
    ) {
      this.dueMs ??= clock.nowMs + ATTACH_MS;
    }
    if (this.dueMs !== null) {
      clock.advance(POLL_MS);
      if (clock.nowMs >= this.dueMs) {
        this.call = this.call === 'waiting' ? 'attached' : 'connected';
        this.dueMs = null;
      }
    }
    return this.call;
  }

  measure(subframes: number): void {
    const { faults, options, axes } = this.chamber;
    const cell = this.cell();
    faults.batchCount++;
    if (axes[0]!.busyMs() > 0 && faults.strikes('stalled-stirrer')) axes[0]!.stop();
    const isPlayed = cell && this.state() === 'connected' && !this.chamber.refuses(cell);
    this.counts = isPlayed ? this.chamber.transmit(cell, this.levelDbm, subframes) : null;
    if (this.counts && (faults.strikes('dropped-call') || (options.dropsWhenDeaf && this.counts.dtx === subframes))) {
      // As a real tester may, it goes on counting the blocks that nobody answers.
      this.counts = { ack: 0, nack: 0, dtx: subframes };
      this.setSignalling(true);
    }
    if (faults.strikes('restart')) this.restart();
  }
}
