import { clamp } from '../../shared/base/units';
import type { BenchClock } from './clock';

/** The timing assumed for a stepped move. */
const SEEK_DEG_PER_SECOND = 40;
const SETTLE_MS = 300;

/** A driver that asks while a move goes on has let at most this much time pass. */
const POLL_MS = 200;

const wrap = (angleDeg: number) => ((angleDeg % 360) + 360) % 360;

/** A plate or the turntable. Its position is a function of the bench's time. */
export class Axis {
  /** As its controller is set up: a turntable or a mast, and its soft limits. */
  kind: 'TT' | 'TWR' = 'TT';
  limits = { minDeg: 0, maxDeg: 360 };
  /** Latched until the controller is asked for them. */
  errorBits = 0;
  private isEndless = true;
  private isScanning = false;
  private sinceMs = 0;
  private degPerMs = 0;
  private travelMs = 0;

  constructor(
    private readonly clock: BenchClock,
    private readonly turningDegPerMs: number,
    private fromDeg: number,
  ) {}

  get isContinuous(): boolean {
    return this.isEndless;
  }

  /** Makes it an axis that cannot pass its limits, and whose position has a sign. */
  confine(minDeg: number, maxDeg: number): void {
    this.stop();
    this.limits = { minDeg, maxDeg };
    this.isEndless = false;
    this.fromDeg = clamp(this.fromDeg, minDeg, maxDeg);
  }

  positionDeg(atMs = this.clock.nowMs): number {
    return wrap(this.signedDeg(atMs));
  }

  /** As its controller counts. */
  signedDeg(atMs = this.clock.nowMs): number {
    const reachedDeg = this.fromDeg + this.degPerMs * Math.min(atMs - this.sinceMs, this.travelMs);
    if (!this.isScanning) return this.isEndless ? wrap(reachedDeg) : reachedDeg;
    const { minDeg, maxDeg } = this.limits;
    return maxDeg - Math.abs(((reachedDeg - minDeg) % (2 * (maxDeg - minDeg))) - (maxDeg - minDeg));
  }

  reaches(targetDeg: number): boolean {
    return targetDeg >= this.limits.minDeg && targetDeg <= this.limits.maxDeg;
  }

  /** Infinity while it turns. */
  busyMs(): number {
    return this.travelMs === 0 ? 0 : Math.max(0, this.sinceMs + this.travelMs + SETTLE_MS - this.clock.nowMs);
  }

  /** Whether it still moves, once some of the time that a driver spends asking has passed. */
  isBusyWhenAsked(): boolean {
    if (this.busyMs() < Infinity) this.clock.advance(Math.min(POLL_MS, Math.ceil(this.busyMs())));
    return this.busyMs() > 0;
  }

  /** Clockwise, for ever or as far as the limit. */
  turn(): void {
    const leftDeg = this.isEndless ? Infinity : this.limits.maxDeg - this.signedDeg();
    this.move(this.turningDegPerMs, leftDeg / this.turningDegPerMs);
  }

  /** Back and forth between the limits. */
  scan(): void {
    this.move(this.turningDegPerMs, Infinity);
    this.isScanning = true;
  }

  stop(): void {
    this.move(0, 0);
  }

  /** By the shorter way, if it has a choice. */
  seek(targetDeg: number): void {
    const distanceDeg = this.isEndless ? wrap(targetDeg - this.signedDeg() + 180) - 180 : targetDeg - this.signedDeg();
    const degPerMs = SEEK_DEG_PER_SECOND / 1000;
    this.move(Math.sign(distanceDeg) * degPerMs, Math.abs(distanceDeg) / degPerMs);
  }

  private move(degPerMs: number, travelMs: number): void {
    this.fromDeg = this.signedDeg();
    this.isScanning = false;
    this.sinceMs = this.clock.nowMs;
    this.degPerMs = degPerMs;
    this.travelMs = travelMs;
  }
}
