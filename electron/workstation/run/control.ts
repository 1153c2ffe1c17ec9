import type { RunAction } from '../../../shared/api/live';

/** The reason given to whatever was in progress when the user stepped in. */
export class Stopped extends Error {}
export class Skipped extends Error {}

/** The user's hand on a run. */
export class RunControl {
  isPaused = false;
  /** How often the computer has woken from sleep. A count that spans that is not trusted. */
  sleeps = 0;
  private stopReason: Stopped | null = null;
  private step = new AbortController();
  private wake = () => {};

  /** `interrupt` breaks off the commands in progress, so that Stop need not wait for a timeout. */
  constructor(private readonly interrupt: () => void) {}

  /** Fires when the run is stopped or the current step skipped. */
  get signal(): AbortSignal {
    return this.step.signal;
  }

  beginStep(): void {
    if (this.stopReason) throw this.stopReason;
    this.step = new AbortController();
  }

  apply(action: RunAction): void {
    this.isPaused = action === 'pause';
    if (action === 'stop') this.stop('The run was stopped.');
    else if (action === 'skip') this.abort(new Skipped());
    else this.wake();
  }

  stop(message: string): void {
    if (!this.stopReason) this.abort((this.stopReason = new Stopped(message)));
  }

  /** Waits for Continue. Stop and Skip end the wait by throwing. */
  async hold(): Promise<void> {
    this.isPaused = true;
    while (this.isPaused && !this.signal.aborted) await new Promise<void>((resolve) => (this.wake = resolve));
    this.signal.throwIfAborted();
  }

  private abort(reason: Error): void {
    this.step.abort(reason);
    this.interrupt();
    this.wake();
  }
}
