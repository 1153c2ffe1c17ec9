import type { BenchTime, TimePart } from '../../../shared/campaign/bench-time';
import { median } from '../../../shared/math/stats';

/** The median of so many is not moved by a hiccup, and still follows a tester that slows down. */
const OVERHEADS_KEPT = 9;

/** Puts every moment of a run down to one kind of work. */
export class Timekeeper {
  private part: TimePart = 'other';
  private lastMs: number | null = null;
  private hasJustCounted = false;
  private overheadsMs: number[] = [];

  constructor(
    readonly spent: BenchTime,
    private readonly nowMs: () => Promise<number>,
  ) {}

  /** From the end of one count to the end of the next, less the counting. 0 until that has been seen. */
  get overheadMs(): number {
    return this.overheadsMs.length > 0 ? median(this.overheadsMs) : 0;
  }

  /** The time from now on belongs to this part. */
  async begin(part: TimePart): Promise<void> {
    if (part === this.part && this.lastMs !== null) return;
    const lapMs = await this.lapMs();
    this.spent.seconds[this.part] += lapMs / 1000;
    [this.part, this.hasJustCounted] = [part, false];
  }

  async during<Value>(part: TimePart, work: () => Promise<Value>): Promise<Value> {
    const before = this.part;
    await this.begin(part);
    return work().finally(() => this.begin(before));
  }

  /** Call it when a count has ended. Gives the time since the last such call. */
  async counted(subframes: number): Promise<number> {
    const lapMs = await this.lapMs();
    const countingMs = this.part === 'between' ? Math.min(subframes, lapMs) : 0;
    this.spent.seconds.counting += countingMs / 1000;
    this.spent.seconds[this.part] += (lapMs - countingMs) / 1000;
    if (this.hasJustCounted && this.part === 'between')
      this.overheadsMs = [...this.overheadsMs, lapMs - countingMs].slice(-OVERHEADS_KEPT);
    this.hasJustCounted = true;
    return lapMs;
  }

  /** A clock that cannot be read just now must not end a run. Its time goes to the next lap. */
  private async lapMs(): Promise<number> {
    const beforeMs = this.lastMs;
    this.lastMs = await this.nowMs().catch(() => beforeMs);
    return beforeMs === null ? 0 : this.lastMs! - beforeMs;
  }
}
