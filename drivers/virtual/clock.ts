import { setTimeout as sleep } from 'node:timers/promises';
import type { VirtualOptions } from '../../shared/bench/virtual-options';

/** How far the bench may hurry to make up for time that the computer took. */
const CATCH_UP_MS = 100;

const HELD_MS = 250;

/**
 * The bench's own time. It moves only when a command takes time, never with the wall clock, so a seed gives the same
 * results at any speed. The speed sets only how long replies are held back.
 */
export class BenchClock {
  nowMs = 0;
  private dueWallMs = 0;

  constructor(private readonly speed: VirtualOptions['speed']) {}

  advance(durationMs: number): void {
    this.pass(durationMs, this.speed === 'max' ? Infinity : this.speed);
  }

  /** For a reset, an attach or a handover. There is nothing to watch, so a bench that runs fast hurries more here. */
  idle(durationMs: number): void {
    this.pass(durationMs, this.idleSpeed);
  }

  /** Idles towards a moment, for as long as one reply may be held back. */
  idleTowards(dueMs: number): void {
    const [leftMs, stepMs] = [dueMs - this.nowMs, HELD_MS * this.idleSpeed];
    // The last step ends on the moment itself, so that the number of steps makes no difference.
    this.idle(leftMs < 1.5 * stepMs ? Math.max(0, leftMs) : stepMs);
  }

  private get idleSpeed(): number {
    return this.speed === 'max' ? Infinity : this.speed * Math.max(1, this.speed);
  }

  private pass(durationMs: number, speed: number): void {
    this.nowMs += durationMs;
    if (speed === Infinity) return;
    this.dueWallMs = Math.max(this.dueWallMs, performance.now() - CATCH_UP_MS) + durationMs / speed;
  }

  /** Waits until the wall clock has caught up. */
  async pace(): Promise<void> {
    const aheadMs = this.dueWallMs - performance.now();
    if (aheadMs > 2) await sleep(aheadMs);
  }
}
