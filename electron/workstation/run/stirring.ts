import type { Instruments } from '../../../drivers/instruments';
import { arrival, reachOfStirrer, stalled, type Positioner } from '../../../drivers/roles/positioner';
import type { Reach } from '../../../drivers/roles/travel';
import { roundTo } from '../../../shared/base/units';
import type { LiveRun } from '../../../shared/api/live';

/** Even a slow plate has moved by a tenth of a degree after this many subframes. */
const STALL_SUBFRAMES = 2000;

/** From one place to the next, for each axis: far enough to change the field, and in no simple ratio, so that no place comes twice. */
export const STRIDES_DEG = [17.3, 23.9, 13.1, 19.7, 14.9, 22.3, 16.3, 21.1];

/** Keeps the stirrers and the antenna switch doing what the next batch needs. */
export class Stirring {
  private isTurning = false;
  private place: number | null = null;
  private antenna: number | null = null;
  private placeByHand: number | null = null;
  private positionsDeg: number[] = [];
  private stillSubframes: number[] = [];

  constructor(
    private readonly instruments: Instruments,
    /** Asks a person to move stirrers that Stirbench does not drive. */
    private readonly ask: (prompt: string) => Promise<void>,
  ) {}

  /** After a fault, nothing is known about them. */
  forget(): void {
    this.isTurning = false;
    this.place = null;
    this.antenna = null;
  }

  /** The fixed antennas take turns. An even number keep two batches each, so that none meets only one of two alternating levels. */
  async turn(sequence: number): Promise<void> {
    if (!this.isTurning) {
      await this.reaches();
      for (const stirrer of this.instruments.stirrers) await stirrer.turn();
      this.isTurning = true;
      this.place = null;
      await this.readPositions();
      this.stillSubframes = this.positionsDeg.map(() => 0);
    }
    const isEven = (this.instruments.antennaSwitch?.antennaCount ?? 1) % 2 === 0;
    await this.selectAntenna(isEven ? Math.floor(sequence / 2) : sequence);
  }

  /** A position is a place of the stirrers and one of the fixed antennas, which is much the quicker to change. */
  async holdAt(position: number, signal: AbortSignal): Promise<void> {
    const { stirrers, antennaSwitch, virtualOperator } = this.instruments;
    const place = Math.floor(position / (antennaSwitch?.antennaCount ?? 1));
    if (place !== this.place) {
      this.isTurning = false;
      if (stirrers.length > 0) await this.seek(place, signal);
      else if (place !== this.placeByHand) {
        await this.ask(`Move the stirrers to a new position (number ${place + 1}), and leave them still.`);
        await virtualOperator?.stepStirrers();
        this.placeByHand = place;
      }
      this.place = place;
    }
    await this.selectAntenna(position);
  }

  /** Every stirrer is told to stop, whatever happens to the others. */
  async stop(): Promise<void> {
    this.forget();
    // One after another, since axes that share a controller are selected by a command of their own.
    const errors: unknown[] = [];
    for (const stirrer of this.instruments.stirrers) await stirrer.stop().catch((error: unknown) => errors.push(error));
    if (errors.length > 0) throw errors[0];
  }

  /** Reads where they are after a batch, and throws if one that should turn does not. */
  async check(subframes: number): Promise<Pick<LiveRun, 'stirrers' | 'antenna'>> {
    const { stirrers, antennaSwitch } = this.instruments;
    if (this.isTurning) {
      const beforeDeg = this.positionsDeg;
      await this.readPositions((stirrer) => stirrer.keepTurning?.());
      this.stillSubframes = this.stillSubframes.map((still, axis) =>
        this.positionsDeg[axis] === beforeDeg[axis] ? still + subframes : 0,
      );
      const stuck: Positioner | undefined =
        stirrers[this.stillSubframes.findIndex((still) => still >= STALL_SUBFRAMES)];
      if (stuck) throw stalled(stuck, 'it should turn, but its position does not change', await stuck.stallCause?.());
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

  private async seek(place: number, signal: AbortSignal): Promise<void> {
    const { stirrers } = this.instruments;
    const targetsDeg = (await this.reaches()).map(({ fromDeg, widthDeg }, axis) =>
      roundTo(fromDeg + (roundTo((place * STRIDES_DEG[axis]!) % widthDeg, 1) % widthDeg), 1),
    );
    for (const [axis, stirrer] of stirrers.entries()) await stirrer.seek(targetsDeg[axis]!);
    for (const [axis, stirrer] of stirrers.entries())
      this.positionsDeg[axis] = await arrival(stirrer, targetsDeg[axis]!, signal);
  }

  private async selectAntenna(turn: number): Promise<void> {
    const { antennaSwitch } = this.instruments;
    if (!antennaSwitch || this.antenna === turn % antennaSwitch.antennaCount) return;
    await antennaSwitch.select(turn % antennaSwitch.antennaCount);
    this.antenna = turn % antennaSwitch.antennaCount;
  }

  /** Asked of all before any moves, so that nothing moves on a bench where one of them is a mast. */
  private async reaches(): Promise<Reach[]> {
    const reaches = [];
    for (const stirrer of this.instruments.stirrers) reaches.push(await reachOfStirrer(stirrer));
    return reaches;
  }

  /** Each axis is done with before the next, since a change of axis costs some controllers a pause. */
  private async readPositions(first?: (stirrer: Positioner) => Promise<void> | undefined): Promise<void> {
    const positionsDeg = [];
    for (const stirrer of this.instruments.stirrers) {
      await first?.(stirrer);
      positionsDeg.push(await stirrer.positionDeg());
    }
    this.positionsDeg = positionsDeg;
  }
}
