import { setTimeout as sleep } from 'node:timers/promises';
import { COMMAND_FAULTS, type FaultSetting } from '../../shared/bench/virtual-options';

/** The faults that are switched on, and when each strikes. */
export class Faults {
  /** How many measurements the tester has begun. */
  batchCount = 0;
  private readonly pending: FaultSetting[];

  constructor(settings: readonly FaultSetting[]) {
    this.pending = structuredClone([...settings]);
  }

  /** Says whether this fault strikes now, and uses up one of its times. */
  strikes(kind: FaultSetting['kind']): boolean {
    return this.take(kind) !== null;
  }

  /** The same, giving the fault's settings. */
  take(kind: FaultSetting['kind']): FaultSetting | null {
    const ahead = Number(COMMAND_FAULTS.includes(kind));
    const fault = this.pending.find(
      (each) => each.kind === kind && each.times > 0 && this.batchCount + ahead > each.afterBatches,
    );
    if (!fault) return null;
    fault.times--;
    if (fault.everyBatches) fault.afterBatches = this.batchCount + ahead + fault.everyBatches - 1;
    return fault;
  }

  /** What becomes of the tester's reply with a count in it. Throwing drops the connection. */
  async mangle(reply: string): Promise<string> {
    if (this.strikes('lost-socket')) throw new Error('The socket was lost.');
    if (this.strikes('late-reply')) await sleep(LATE_MS);
    return this.strikes('garbled-reply') ? `${reply.slice(0, 1)}\xfe#${reply.slice(1)}` : reply;
  }
}

/** Real time, since that is what a driver's timeout counts. */
const LATE_MS = 6000;
