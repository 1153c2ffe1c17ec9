import { InstrumentError } from '../../shared/base/errors';
import { clamp, dbToLinear, linearToDb, roundTo } from '../../shared/base/units';

/** One measurement of one or more subframes, at the tester's port. A subframe that got no number is null. */
export interface Capture {
  fit: 'ranged' | 'overdriven' | 'underdriven';
  powersDbm: (number | null)[];
  /** The tester's own word on a capture that it does not vouch for. */
  status: string;
}

/** A tester's input, as far as ranging goes. Its range is the power that it is told to expect at its port. */
export interface PowerInput {
  label: string;
  /** How far over the mean power it is ranged, for the peaks that its own headroom does not hold. */
  roomDb: number;
  limitsDbm: readonly [lowest: number, highest: number];
  setRange(rangeDbm: number): Promise<void>;
  /** Throws if the call is lost. */
  checkCall(): Promise<void>;
}

const STEP_DB = 6;
const READINGS_FOR_MEAN = 20;

/** Enough to cross any input's range. */
const MOST_RETAKES = 12;

/** A reading that is known to lie this far under the mean adds too little for its exact value to matter. */
const DEEP_FADE_DB = 10;

/** Readings in a row, or the share of a trace, that a deep fade may last. More is a weak device, or none. */
const LONGEST_FADE = { readings: 10, shareOfTrace: 0.25 };

/**
 * Takes power readings that the tester vouches for, and keeps the input ranged for them.
 *
 * A clipped capture raises the range for good, and an under-driven one lowers it, and each is taken again. But to take
 * deep fades again would leave them out of the mean. So where the range already fits the mean, and the tester has
 * vouched for a reading far under it, a subframe that lies lower still counts as half of that reading.
 */
export class PowerRanging {
  private rangeDbm: number;
  private lowestDbm: number;
  private sentDbm: number | null = null;
  /** Of the readings vouched for. The weakest is of those at this range. */
  private readonly seen = { count: 0, totalMw: 0, weakestDbm: Infinity };

  constructor(
    private readonly input: PowerInput,
    expectedDbm: number,
  ) {
    this.lowestDbm = input.limitsDbm[0];
    this.rangeDbm = roundTo(clamp(expectedDbm + input.roomDb, ...input.limitsDbm), 1);
  }

  /** At least `count` readings, in dBm. */
  async take(count: number, capture: () => Promise<Capture>, signal: AbortSignal): Promise<number[]> {
    const readings: number[] = [];
    // A fade counts only once the device has been heard after it.
    let fade: number[] = [];
    for (let retakes = 0; readings.length < count;) {
      signal.throwIfAborted();
      if (this.sentDbm !== this.rangeDbm) await this.input.setRange(this.rangeDbm);
      this.sentDbm = this.rangeDbm;
      const { fit, powersDbm, status } = await capture();
      const taken = fit === 'ranged' ? this.note(powersDbm) : fit === 'underdriven' && this.withFades(powersDbm);
      if (taken && (fit === 'ranged' || taken.length > 1)) {
        readings.push(...fade, ...taken);
        [fade, retakes] = [[], 0];
        this.makeRoom();
      } else if (taken && fade.length < LONGEST_FADE.readings) fade.push(...taken);
      else {
        await this.input.checkCall();
        if (++retakes > MOST_RETAKES) throw this.noReading(status);
        this.move(fit === 'overdriven' ? STEP_DB : -STEP_DB);
        if (fit === 'overdriven') this.lowestDbm = this.rangeDbm;
        fade = [];
      }
    }
    await this.input.checkCall();
    return readings;
  }

  private note(powersDbm: Capture['powersDbm']): number[] {
    return powersDbm.map((dbm) => {
      if (dbm === null) throw new InstrumentError(`${this.input.label} gave no power for a subframe that it measured.`);
      this.seen.count++;
      this.seen.totalMw += dbToLinear(dbm);
      this.seen.weakestDbm = Math.min(this.seen.weakestDbm, dbm);
      return dbm;
    });
  }

  /** An under-driven capture with its deep fades filled in. Null unless they explain it, and no range would do better. */
  private withFades(powersDbm: Capture['powersDbm']): number[] | null {
    const [{ count, weakestDbm }, meanDbm] = [this.seen, this.meanDbm];
    const canLower = this.rangeDbm - STEP_DB >= Math.max(this.lowestDbm, meanDbm + this.input.roomDb);
    if (count === 0 || canLower || weakestDbm > meanDbm - DEEP_FADE_DB) return null;
    const fadeDbm = weakestDbm + linearToDb(0.5);
    const filled = powersDbm.map((dbm) => (dbm === null || dbm < weakestDbm ? fadeDbm : dbm));
    const faded = filled.filter((dbm) => dbm === fadeDbm).length;
    return faded > 0 && faded <= Math.max(1, LONGEST_FADE.shareOfTrace * filled.length) ? filled : null;
  }

  /** Before a peak is clipped, since the reading taken in its place is lower. */
  private makeRoom(): void {
    const lacksDb = this.meanDbm + this.input.roomDb - this.rangeDbm;
    if (this.seen.count >= READINGS_FOR_MEAN && lacksDb > STEP_DB / 2) this.move(STEP_DB);
  }

  private get meanDbm(): number {
    return linearToDb(this.seen.totalMw / this.seen.count);
  }

  private move(stepDb: number): void {
    this.rangeDbm = roundTo(clamp(this.rangeDbm + stepDb, this.lowestDbm, this.input.limitsDbm[1]), 1);
    if (this.rangeDbm !== this.sentDbm) this.seen.weakestDbm = Infinity;
  }

  private noReading(status: string): InstrumentError {
    return new InstrumentError(
      `${this.input.label} gave no reading of the device's power in ${MOST_RETAKES + 1} tries (${status}, with its input ranged for ${this.rangeDbm} dBm). Check that the device transmits, the uplink's path loss, and the tester's uplinkPowerDbm.`,
    );
  }
}
