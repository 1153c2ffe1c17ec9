import type { LiveRun } from '../../../shared/api/live';
import type { CampaignRecord, LogEntry, Result } from '../../../shared/campaign/campaign';
import { isForEdge, podOf, type Batch } from '../../../shared/lte/batch';
import { mainLevelDbm } from '../../../shared/methods';
import type { IntervalPoint, TracePoint } from '../../../shared/present/plots/live-plots';

const MIN_INTERVAL_MS = 30;
const TRACE_LENGTH = 150;
const LOG_LENGTH = 50;

/** The run as it is shown. Batches can come faster than a screen draws, so their events are thinned. */
export class LiveView {
  private state: LiveRun;
  private trace: TracePoint[] = [];
  private intervals: IntervalPoint[] = [];
  private seconds = 0;
  private analyse: () => Result | null = () => null;
  private timer: NodeJS.Timeout | null = null;
  private quietUntilMs = 0;
  private pace = { workedMs: 0, lastMs: 0, fromProgress: 0 };

  constructor(
    campaign: CampaignRecord,
    private readonly emit: (run: LiveRun) => void,
  ) {
    this.state = {
      campaignId: campaign.id,
      deviceName: campaign.plan.device.name,
      benchName: campaign.bench.name,
      simulated: campaign.simulated,
      state: 'connecting',
      prompt: null,
      advice: null,
      stepIndex: 0,
      stepCount: campaign.steps.length,
      step: campaign.steps[0]!,
      progress: 0,
      secondsLeft: null,
      linkUp: false,
      stirrers: [],
      antenna: null,
      result: null,
      trace: [],
      isAtEdge: false,
      intervals: [],
      sampledAtMs: null,
      log: [],
      outcome: null,
    };
  }

  snapshot(): LiveRun {
    const result = this.analyse();
    if (result) this.noteInterval(result);
    return { ...this.state, trace: [...this.trace], intervals: this.intervals, result };
  }

  private noteInterval(result: Result): void {
    const { subframes, uncertaintyDb } = result;
    const tisDbm = mainLevelDbm(result);
    const seconds = subframes / 1000;
    if (tisDbm === null || uncertaintyDb === null || seconds === this.intervals.at(-1)?.seconds) return;
    const kept = this.intervals.filter((_, index, all) => all.length < TRACE_LENGTH || index % 2 === 0);
    this.intervals = [...kept, { seconds, tisDbm, uncertaintyDb }];
  }

  /** Goes out at once. */
  announce(changes: Partial<LiveRun>): void {
    Object.assign(this.state, changes);
    this.pace.lastMs = 0;
    this.flush();
  }

  /** Goes out with the next event. */
  note(changes: Partial<LiveRun>): void {
    Object.assign(this.state, changes);
  }

  log(entry: LogEntry): void {
    this.announce({ log: [...this.state.log, entry].slice(-LOG_LENGTH) });
  }

  /** `analyse` is called only when an event goes out. */
  follow(analyse: () => Result | null): void {
    this.analyse = analyse;
    this.trace = [];
    this.intervals = [];
    this.seconds = 0;
    this.state.isAtEdge = false;
  }

  /** Call it only once the batch is in the store. */
  addBatch(batch: Batch, sampledAtMs: number, progress: number): void {
    this.seconds += batch.subframes / 1000;
    if (!batch.powersDbm) this.trace.push({ seconds: this.seconds, levelDbm: batch.levelDbm, pod: podOf([batch]) });
    if (this.trace.length > TRACE_LENGTH) this.trace.shift();
    this.advance(Math.max(progress, this.state.progress));
    this.note({ sampledAtMs, isAtEdge: isForEdge(batch) });
    const waitMs = this.quietUntilMs - performance.now();
    if (waitMs <= 0) this.flush();
    else this.timer ??= setTimeout(() => this.flush(), waitMs);
  }

  /** Time left follows the pace of the batches so far; pauses and prompts do not count. */
  private advance(progress: number): void {
    const { pace } = this;
    const nowMs = performance.now();
    if (pace.workedMs === 0) pace.fromProgress = progress;
    if (pace.lastMs > 0) pace.workedMs += nowMs - pace.lastMs;
    pace.lastMs = nowMs;
    const done = progress - pace.fromProgress;
    const isKnown = done * this.state.stepCount > 0.1;
    this.note({ progress, secondsLeft: isKnown ? (pace.workedMs / 1000 / done) * (1 - progress) : null });
  }

  private flush(): void {
    if (this.timer) clearTimeout(this.timer);
    this.timer = null;
    const startMs = performance.now();
    this.emit(this.snapshot());
    // A long analysis may take a fifth of the time at most.
    const endMs = performance.now();
    this.quietUntilMs = endMs + Math.max(MIN_INTERVAL_MS, 4 * (endMs - startMs));
  }
}
