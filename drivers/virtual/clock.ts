import { setTimeout as sleep } from 'node:timers/promises';
import type { VirtualOptions } from '../../shared/virtual-options';

/** How far the bench may hurry to make up for time that the computer took. */
const CATCH_UP_MS = 100;

/**
 * The bench's own time. It moves only when a command takes time, never with the wall clock, so a seed gives the same
 * results at any speed. The speed sets only how long replies are held back.
 */
export class BenchClock {
  nowMs = 0;
  private dueWallMs = 0;

  constructor(private readonly speed: VirtualOptions['speed']) {}

  advance(durationMs: number): void {
    this.nowMs += durationMs;
    if (this.speed === 'max') return;
    this.dueWallMs = Math.max(this.dueWallMs, performance.now() - CATCH_UP_MS) + durationMs / this.speed;
  }

  /** Waits until the wall clock has caught up. */
  async pace(): Promise<void> {
    const aheadMs = this.dueWallMs - performance.now();
    if (aheadMs > 2) await sleep(aheadMs);
  }
}
