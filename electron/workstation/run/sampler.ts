import { setTimeout as sleep } from 'node:timers/promises';
import { CallDropped, Refused, type Carrier } from '../../../drivers/roles';
import { InstrumentError } from '../../../shared/base/errors';
import { formatCount } from '../../../shared/base/format';
import { clamp, roundTo } from '../../../shared/base/units';
import type { Conditions } from '../../../shared/bench/conditions';
import type { Step } from '../../../shared/campaign/steps';
import { isSilent, powerSamples, type Batch, type Counts } from '../../../shared/lte/batch';
import { isByCable } from '../../../shared/methods';
import { STRONG_LEVEL_DBM, type BatchRequest } from '../../../shared/methods/common/procedure';
import type { BatchRecord } from './batch-record';
import type { RunContext } from './context';
import { awaitSignOfLife, DeviceSilent } from './sign-of-life';

/** The pause before each new try, in units of the bench's `retryPauseMs`. */
const RETRY_PAUSES = [1, 4, 16];

/** A strong level lies at least this far over the one that is measured. */
const STRONG_MARGIN_DB = 10;

/** Well under what an LTE receiver must stand. */
const STRONGEST_LEVEL_DBM = -35;

/** No stirred field stays this far down for long. */
const DEEP_FADE_DB = 15;

/** Turns requests into batches for one step, and gets over the faults that trying again can cure. */
export class Sampler {
  /** How many tries in a row have failed, and how many of those with a lost call. */
  private failures = 0;
  drops = 0;
  private readonly carrier: Carrier;
  private level: { askedDbm: number; setDbm: number } | null = null;
  private silentPosition: number | null = null;

  constructor(
    private readonly run: RunContext,
    private readonly step: Step,
    private readonly conditions: Conditions,
    private readonly record: BatchRecord,
  ) {
    const { band, earfcn, bandwidthMhz, antennas, mcs } = step;
    this.carrier = { band, earfcn, bandwidthMhz, antennas, mcs, pathLossDb: conditions.pathLossDb };
  }

  /** One try. Null where it gave no batch that counts, so a fault never counts as low throughput. */
  take(request: BatchRequest): Promise<Batch | null> {
    return this.attempt(async () => {
      await this.connect(request.levelDbm);
      const batch = await this.measure(request);
      if (batch.powersDbm || !isSilent(batch)) this.record.add(batch);
      else {
        this.record.hold(batch);
        if (!(await this.confirm(batch))) return null;
      }
      this.forgive();
      return batch;
    });
  }

  /** Whether the batches can be read as they stand. If not, the last one has been withdrawn. */
  async confirmEnd(): Promise<boolean> {
    if (!this.record.endsInDoubt || !this.run.call.isUpOn(this.carrier)) return true;
    return (await this.attempt(() => this.confirm(this.record.counted.at(-1)!))) === true;
  }

  forgive(): void {
    [this.failures, this.drops] = [0, 0];
  }

  private async confirm({ levelDbm, position }: Batch): Promise<boolean> {
    const { stirring, log } = this.run;
    const strong = this.strongDbm(levelDbm);
    const levelsDbm = { strong, strongest: Math.max(strong, this.atTesterDbm(STRONGEST_LEVEL_DBM)) };
    this.level = null;
    const answer = await awaitSignOfLife(this.run, levelsDbm, async (turn) => {
      if (!isByCable(this.step)) await stirring.turn(turn);
    });
    // A late answer is a fade's doing where the tester had little more to give, or a still position is silent twice.
    const isFade =
      position === null
        ? levelsDbm.strongest - this.atTesterDbm(levelDbm) < DEEP_FADE_DB
        : position === this.silentPosition;
    if (answer === 'at-once' || (isFade && !isByCable(this.step))) {
      this.record.confirm();
      return true;
    }
    this.silentPosition = position;
    if (position === null && this.failures++ === RETRY_PAUSES.length)
      throw new Refused('The device goes silent again and again. Check its power supply, and that it does not sleep.');
    const withdrawn = this.withdraw();
    if (position === null) log('warning', `The device answered nothing for a while.${withdrawn}`);
    return false;
  }

  private withdraw(): string {
    const count = this.record.withdraw();
    return count > 0 ? ` Withdrawn since its last answer: ${formatCount(count, 'batch', 'batches')}.` : '';
  }

  private async attempt<Value>(work: () => Promise<Value>): Promise<Value | null> {
    const { control, campaign, call, stirring, instruments, time, log } = this.run;
    try {
      return await work();
    } catch (error) {
      control.signal.throwIfAborted();
      if (!(error instanceof InstrumentError) || error instanceof Refused) throw error;
      const [withdrawn, pause] = [this.withdraw(), RETRY_PAUSES[this.failures++]];
      if (pause === undefined) throw error;
      await time.begin('faults');
      log('warning', `${error.message}${withdrawn} Trying again (${this.failures} of ${RETRY_PAUSES.length}).`);
      if (error instanceof CallDropped) {
        this.drops++;
        call.mark(error instanceof DeviceSilent ? 'silent' : 'down');
        return null;
      }
      call.mark(this.failures === 1 ? 'doubtful' : 'unset');
      stirring.forget();
      await instruments.disconnect();
      await sleep(pause * campaign.bench.retryPauseMs, null, { signal: control.signal }).catch(() =>
        control.signal.throwIfAborted(),
      );
      return null;
    }
  }

  private atTesterDbm(levelDbm: number): number {
    const { minLevelDbm, maxLevelDbm } = this.run.campaign.bench.baseStation;
    return clamp(levelDbm + this.carrier.pathLossDb, minLevelDbm, maxLevelDbm);
  }

  private strongDbm(levelDbm: number): number {
    return this.atTesterDbm(Math.max(STRONG_LEVEL_DBM, levelDbm + STRONG_MARGIN_DB));
  }

  private async connect(levelDbm: number): Promise<void> {
    const { call, stirring } = this.run;
    if (call.isUpOn(this.carrier)) return;
    this.level = null;
    await call.bringUp(this.carrier, this.strongDbm(levelDbm));
    // Whatever they did meanwhile, a stall is judged from here on.
    stirring.forget();
  }

  private async power(subframes: number): Promise<Counts & Pick<Batch, 'powersDbm'>> {
    const uplink = this.conditions.uplink!;
    const receivedDbm = await this.run.instruments.tester.measurePower(uplink, subframes, this.run.control.signal);
    return { ack: 0, nack: 0, dtx: 0, powersDbm: powerSamples(receivedDbm, subframes, uplink.pathLossDb) };
  }

  private async measure({ levelDbm, subframes, position, purpose }: BatchRequest): Promise<Batch> {
    const { instruments, stirring, control, view, time } = this.run;
    const { pathLossDb } = this.carrier;
    const sleeps = control.sleeps;
    await time.begin('between');
    if (position === undefined) {
      if (!isByCable(this.step)) await stirring.turn(this.record.counted.length);
    } else if (this.level === null || position !== this.record.counted.at(-1)?.position) {
      await time.during('moving', () => stirring.holdAt(position, control.signal));
    }
    if (this.level?.askedDbm !== levelDbm)
      this.level = { askedDbm: levelDbm, setDbm: await instruments.tester.setLevel(levelDbm + pathLossDb) };
    for (;;) {
      control.signal.throwIfAborted();
      const counts = await (purpose === 'power'
        ? this.power(subframes)
        : instruments.tester.measure(subframes, control.signal));
      const takenAt = new Date().toISOString();
      view.note(await stirring.check(subframes));
      await time.counted(subframes);
      if (control.sleeps !== sleeps) throw new InstrumentError('The computer went to sleep during a count.');
      const atDeviceDbm = roundTo(this.level.setDbm - pathLossDb, 3);
      if (stirring.isSound)
        return { levelDbm: atDeviceDbm, subframes, ...counts, position: position ?? null, purpose, takenAt };
    }
  }
}
