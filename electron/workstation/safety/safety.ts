import type { BenchWatch } from '../../../drivers/bench-watch';
import type { InstrumentHooks } from '../../../drivers/instruments';
import type { Bench } from '../../../shared/bench/bench';
import { InputError, StorageError } from '../../../shared/base/errors';
import type { SafetyState } from '../../../shared/bench/safety';
import type { ServiceOptions } from '../host/service-options';
import { TesterLock } from '../store/locks';
import { alertsOf, BenchRecords, currentRecords, type BenchRecord } from './bench-records';
import { RecordingWatch } from './recording-watch';
import { benchOf, logFor, switchOff, whatWasOn } from './switch-off';

const LOOK_EVERY_MS = 1000;

/** Knows whether RF is on, on any bench and by any process of this data folder, and clears what was left on. */
export class Safety {
  private readonly records: BenchRecords;
  private readonly watches = new Set<RecordingWatch>();
  private switching: Promise<unknown> = Promise.resolve();
  private timer: NodeJS.Timeout | undefined;
  private announced = '';

  constructor(
    private readonly options: ServiceOptions,
    private readonly log: InstrumentHooks['log'],
    private readonly emit: (state: SafetyState) => void,
  ) {
    this.records = new BenchRecords(options.dataFolder);
  }

  get state(): SafetyState {
    const current = currentRecords(this.options.dataFolder);
    for (const { id, record } of this.watches) current.set(id, record);
    const alerts = alertsOf(current);
    const on = [...current.values()].filter((each): each is BenchRecord => each !== 'unreadable' && each.rf === 'on');
    const shown = on.length > 0 ? on : alerts.filter(({ rfMayBeOn }) => rfMayBeOn);
    return {
      rf: on.length > 0 ? 'on' : shown.length > 0 ? 'unknown' : 'off',
      simulated: shown.length > 0 && shown.every(({ simulated }) => simulated),
      isBenchInUse: this.watches.size > 0,
      alerts,
    };
  }

  watch(bench: Bench, campaignId: string | null): BenchWatch {
    const watch: RecordingWatch = new RecordingWatch(bench, campaignId, this.options, (hasEnded) => {
      if (hasEnded) this.watches.delete(watch);
      this.announce();
    });
    this.watches.add(watch);
    this.announce();
    return watch;
  }

  /** From now on, also announces what a guardian or another Stirbench changes. */
  followOthers(): void {
    this.timer ??= setInterval(() => this.announce(), LOOK_EVERY_MS).unref();
  }

  /** Switches off what an alert names. */
  async makeSafe(id: string): Promise<void> {
    const record = this.recordOf(id);
    if (record === 'unreadable')
      throw new StorageError('The record of this bench is damaged, so it cannot be reached. Switch it off by hand.');
    if (!record) return;
    await this.switchOff(benchOf(record), record.rf !== null);
    logFor(
      this.options.dataFolder,
      record,
      'info',
      `Switched off on request, and read back that ${whatWasOn(record)}.`,
    );
  }

  /** Switches off a bench that no run is using, whatever is known of it. */
  async switchOff(bench: Bench, hasRf = true): Promise<void> {
    if (bench.virtual) return;
    const release = new TesterLock(bench.baseStation.resource).take();
    const done = switchOff(bench, hasRf, { log: this.log, watch: () => this.watch(bench, null) }).finally(release);
    this.switching = Promise.allSettled([this.switching, done]);
    await done;
  }

  /** Takes the operator's word for it. */
  declareSafe(id: string): void {
    const record = this.recordOf(id);
    if (!record) return;
    const known = record === 'unreadable' ? null : record;
    const release = known && new TesterLock(known.baseStation.resource).take();
    try {
      this.records.remove(id);
    } finally {
      release?.();
    }
    const statement = `The operator stated that ${known ? whatWasOn(known) : 'it is safe'}. This was not read back.`;
    logFor(this.options.dataFolder, known ?? { benchName: 'A bench', campaignId: null }, 'warning', statement);
    this.announce();
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    await this.switching;
  }

  /** The ID comes from outside, so it names a file only if that is one of ours. */
  private recordOf(id: string) {
    if (!/^[0-9a-f]{24}$/.test(id)) throw new InputError(`There is no alert ${JSON.stringify(id)}.`);
    return this.records.read(id);
  }

  private announce(): void {
    const { state } = this;
    const text = JSON.stringify(state);
    if (text === this.announced) return;
    this.announced = text;
    this.emit(state);
  }
}
