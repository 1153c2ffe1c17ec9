import type { BenchClock } from './clock';

/** The timing assumed for a stepped move. */
const SEEK_DEG_PER_SECOND = 40;
const SETTLE_MS = 300;

const wrap = (angleDeg: number) => ((angleDeg % 360) + 360) % 360;

/** A plate or the turntable. Its position is a function of the bench's time. */
export class Axis {
  private sinceMs = 0;
  private degPerMs = 0;
  private travelMs = 0;

  constructor(
    private readonly clock: BenchClock,
    private readonly turningDegPerMs: number,
    private fromDeg: number,
  ) {}

  positionDeg(atMs = this.clock.nowMs): number {
    return wrap(this.fromDeg + this.degPerMs * Math.min(atMs - this.sinceMs, this.travelMs));
  }

  /** Infinity while it turns. */
  busyMs(): number {
    return this.travelMs === 0 ? 0 : Math.max(0, this.sinceMs + this.travelMs + SETTLE_MS - this.clock.nowMs);
  }

  turn(): void {
    this.move(this.turningDegPerMs, Infinity);
  }

  stop(): void {
    this.move(0, 0);
  }

  /** By the shorter way. */
  seek(targetDeg: number): void {
    const distanceDeg = wrap(targetDeg - this.positionDeg() + 180) - 180;
    const degPerMs = SEEK_DEG_PER_SECOND / 1000;
    this.move(Math.sign(distanceDeg) * degPerMs, Math.abs(distanceDeg) / degPerMs);
  }

  private move(degPerMs: number, travelMs: number): void {
    this.fromDeg = this.positionDeg();
    this.sinceMs = this.clock.nowMs;
    this.degPerMs = degPerMs;
    this.travelMs = travelMs;
  }
}
