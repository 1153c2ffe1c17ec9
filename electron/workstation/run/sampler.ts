import { setTimeout as sleep } from 'node:timers/promises';
import { CallDropped, Refused } from '../../../drivers/roles';
import type { Batch } from '../../../shared/analysis/curve';
import { InstrumentError } from '../../../shared/errors';
import type { Step } from '../../../shared/steps';
import { clamp, roundTo } from '../../../shared/units';
import { STRONG_LEVEL_DBM, type Request } from '../procedures/procedure';
import type { RunContext } from './context';

/** The pause before each new try, in units of the bench's `retryPauseMs`. */
const RETRY_PAUSES = [1, 4, 16];

const RECONNECT_MARGIN_DB = 10;

/** Turns requests into batches for one step, and gets over the faults that trying again can cure. */
export class Sampler {
  private link: 'unset' | 'down' | 'up' = 'unset';
  private level: { askedDbm: number; setDbm: number } | null = null;

  constructor(
    private readonly run: RunContext,
    private readonly step: Step,
    private readonly pathLossDb: number,
  ) {}

  /** After a pause or a prompt, a person may have touched anything. */
  forget(): void {
    this.link = 'unset';
    this.run.stirring.forget();
  }

  /** A try that fails gives no batch, so a fault never counts as low throughput. */
  async take(request: Request, sequence: number): Promise<{ batch: Batch; sampledAtMs: number }> {
    const { control, view, campaign } = this.run;
    for (let failures = 0; ; failures++) {
      try {
        await this.connect(request);
        return await this.measure(request, sequence);
      } catch (error) {
        control.signal.throwIfAborted();
        if (!(error instanceof InstrumentError) || error instanceof Refused) throw error;
        view.note({ linkUp: false });
        if (error instanceof CallDropped) this.link = 'down';
        else this.forget();
        const pause = RETRY_PAUSES[failures];
        if (pause === undefined) throw error;
        this.run.log('warning', `${error.message} Trying again (${failures + 1} of ${RETRY_PAUSES.length}).`);
        if (error instanceof CallDropped) continue;
        await this.run.instruments.disconnect();
        await sleep(pause * campaign.bench.retryPauseMs, null, { signal: control.signal }).catch(() =>
          control.signal.throwIfAborted(),
        );
      }
    }
  }

  private async connect(request: Request): Promise<void> {
    if (this.link === 'up') return;
    const { instruments, control, view, campaign } = this.run;
    const { minLevelDbm, maxLevelDbm } = campaign.bench.baseStation;
    const strongDbm = clamp(
      Math.max(STRONG_LEVEL_DBM, request.levelDbm + (this.link === 'down' ? RECONNECT_MARGIN_DB : 0)) + this.pathLossDb,
      minLevelDbm,
      maxLevelDbm,
    );
    this.level = null;
    view.announce({ state: 'attaching', linkUp: false });
    if (this.link === 'unset') await instruments.tester.setUp(this.step, strongDbm, control.signal);
    else await instruments.tester.setLevel(strongDbm);
    await instruments.tester.connect(control.signal);
    this.link = 'up';
    view.announce({ state: 'measuring', linkUp: true });
  }

  private async measure({ levelDbm, subframes, position, purpose }: Request, sequence: number) {
    const { instruments, stirring, control, view } = this.run;
    if (position !== undefined) await stirring.holdAt(position, control.signal);
    else if (this.step.method !== 'conducted') await stirring.turn(sequence);
    if (this.level?.askedDbm !== levelDbm) {
      this.level = { askedDbm: levelDbm, setDbm: await instruments.tester.setLevel(levelDbm + this.pathLossDb) };
    }
    for (;;) {
      control.signal.throwIfAborted();
      const counts = await instruments.tester.measure(subframes, control.signal);
      const sampledAtMs = Date.now();
      view.note(await stirring.check(subframes));
      const batch = {
        levelDbm: roundTo(this.level.setDbm - this.pathLossDb, 3),
        subframes,
        ...counts,
        position: position ?? null,
        purpose,
        takenAt: new Date(sampledAtMs).toISOString(),
      };
      if (stirring.isSound) return { batch, sampledAtMs };
    }
  }
}
