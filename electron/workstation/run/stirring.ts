import type { Instruments } from '../../../drivers/instruments';
import { InstrumentError } from '../../../shared/errors';
import type { LiveRun } from '../../../shared/live';

/** Even a slow plate has moved by a tenth of a degree after this many subframes. */
const STALL_SUBFRAMES = 2000;

/** Keeps the stirrers and the antenna switch doing what the next batch needs. */
export class Stirring {
  private isTurning = false;
  private antenna: number | null = null;
  private positionsDeg: number[] = [];
  private stillSubframes: number[] = [];

  constructor(private readonly instruments: Instruments) {}

  /** After a fault, nothing is known about them. */
  forget(): void {
    this.isTurning = false;
    this.antenna = null;
  }

  /** The fixed antennas take turns, batch by batch. */
  async turn(sequence: number): Promise<void> {
    if (!this.isTurning) {
      for (const stirrer of this.instruments.stirrers) await stirrer.turn();
      this.isTurning = true;
      await this.readPositions();
      this.stillSubframes = this.positionsDeg.map(() => 0);
    }
    await this.selectAntenna(sequence);
  }

  /** Every stirrer is told to stop, whatever happens to the others. */
  async stop(): Promise<void> {
    this.forget();
    const outcomes = await Promise.allSettled(this.instruments.stirrers.map((stirrer) => stirrer.stop()));
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  }

  /** Reads where they are after a batch, and throws if one that should turn does not. */
  async check(subframes: number): Promise<Pick<LiveRun, 'stirrers' | 'antenna'>> {
    const { stirrers, antennaSwitch } = this.instruments;
    if (this.isTurning) {
      const beforeDeg = this.positionsDeg;
      await this.readPositions();
      this.stillSubframes = this.stillSubframes.map((still, axis) =>
        this.positionsDeg[axis] === beforeDeg[axis] ? still + subframes : 0,
      );
      const stalled = stirrers[this.stillSubframes.findIndex((still) => still >= STALL_SUBFRAMES)];
      if (stalled)
        throw new InstrumentError(`${stalled.name} has stalled: it should turn, but its position does not change.`);
    }
    return {
      stirrers: this.positionsDeg.map((positionDeg, axis) => ({ name: stirrers[axis]!.name, positionDeg })),
      antenna:
        antennaSwitch && this.antenna !== null ? { index: this.antenna, count: antennaSwitch.antennaCount } : null,
    };
  }

  /** Whether the last batch was measured with every stirrer moving that should. */
  get isSound(): boolean {
    return !this.isTurning || this.stillSubframes.every((still) => still === 0);
  }

  private async selectAntenna(turn: number): Promise<void> {
    const { antennaSwitch } = this.instruments;
    if (!antennaSwitch || this.antenna === turn % antennaSwitch.antennaCount) return;
    await antennaSwitch.select(turn % antennaSwitch.antennaCount);
    this.antenna = turn % antennaSwitch.antennaCount;
  }

  private async readPositions(): Promise<void> {
    const positionsDeg = [];
    for (const stirrer of this.instruments.stirrers) positionsDeg.push(await stirrer.positionDeg());
    this.positionsDeg = positionsDeg;
  }
}
