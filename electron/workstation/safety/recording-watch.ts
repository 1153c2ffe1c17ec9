import type { BenchWatch, Hazard } from '../../../drivers/bench-watch';
import type { Bench } from '../../../shared/bench/bench';
import { messageOf } from '../../../shared/base/errors';
import type { StirrerConfig } from '../../../shared/bench/instrument-configs';
import { addressOf } from '../../../shared/bench/resource';
import { LogFile } from '../host/log-file';
import type { ServiceOptions } from '../host/service-options';
import { TesterLock, testerIdOf, type BenchPart, type Release } from '../store/locks';
import { BenchRecords, unattended, type BenchRecord } from './bench-records';
import { GuardianLink } from './guardian-link';

const isSame = (a: StirrerConfig, b: StirrerConfig) =>
  a.name === b.name && addressOf(a.resource) === addressOf(b.resource);

/**
 * Keeps a bench's record during one use of it, under the tester's lock. Before anything comes on, a guardian is
 * standing by and the record is on disk. A bench in our own worker thread ends with us, and needs neither.
 */
export class RecordingWatch implements BenchWatch {
  readonly id: string;
  record: BenchRecord;
  private readonly records: BenchRecords | null;
  private readonly guardian: GuardianLink | null;
  private readonly attending = new Map<BenchPart, Release>();

  constructor(
    bench: Bench,
    private readonly campaignId: string | null,
    private readonly options: ServiceOptions,
    private readonly onChange: (hasEnded: boolean) => void = () => {},
  ) {
    const { name: benchName, simulated, baseStation } = bench;
    this.id = testerIdOf(baseStation.resource);
    this.records = bench.virtual ? null : new BenchRecords(options.dataFolder);
    this.guardian = bench.virtual ? null : new GuardianLink(options, this.id);
    const left = this.records?.read(this.id);
    const clean = { benchName, simulated, baseStation, campaignId, rf: null, stirrers: [] };
    if (left === 'unreadable')
      this.record = unattended({
        ...clean,
        rf: 'on',
        stirrers: bench.stirrers.map((config) => ({ config, state: 'on' })),
      });
    else this.record = left ? { ...unattended(left), benchName, baseStation } : clean;
  }

  async starting(hazard: Hazard): Promise<void> {
    await this.guardian?.arm();
    if (this.stateOf(hazard) === 'on') return;
    const record = { ...this.with(hazard, 'on'), campaignId: this.campaignId ?? this.record.campaignId };
    const part = hazard === 'rf' ? 'rf' : 'stirrers';
    if (this.records && !this.attending.has(part))
      this.attending.set(part, new TesterLock(record.baseStation.resource).attend(part));
    this.records?.write(this.id, record);
    this.record = record;
    this.onChange(false);
  }

  confirmed(hazard: Hazard): void {
    if (this.stateOf(hazard)) this.note(this.with(hazard, null));
  }

  doubted(hazard: Hazard): void {
    if (this.stateOf(hazard) === 'on') this.note(this.with(hazard, 'unconfirmed'));
  }

  end(): void {
    if (this.attending.size > 0) this.note(unattended(this.record));
    this.guardian?.dismiss();
    for (const release of this.attending.values()) release();
    this.attending.clear();
    this.onChange(true);
  }

  /** A failure leaves the older record, which errs on the side of a warning. */
  private note(record: BenchRecord): void {
    this.record = record;
    try {
      this.records?.write(this.id, record);
    } catch (error) {
      new LogFile(this.options.dataFolder).write('error', messageOf(error));
    }
    this.onChange(false);
  }

  private stateOf(hazard: Hazard): BenchRecord['rf'] {
    if (hazard === 'rf') return this.record.rf;
    return this.record.stirrers.find(({ config }) => isSame(config, hazard))?.state ?? null;
  }

  private with(hazard: Hazard, state: BenchRecord['rf']): BenchRecord {
    if (hazard === 'rf') return { ...this.record, rf: state };
    const others = this.record.stirrers.filter(({ config }) => !isSame(config, hazard));
    return { ...this.record, stirrers: state ? [...others, { config: hazard, state }] : others };
  }
}
