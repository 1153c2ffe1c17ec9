import { Instruments } from '../../../drivers/instruments';
import { VIRTUAL_MAKER } from '../../../drivers/virtual/instrument';
import { arrangementFor, changesBetween, usualArrangement, type Arrangement } from '../../../shared/arrangement';
import type { CampaignRecord, CampaignStatus, LogEntry, MeasurementRecord } from '../../../shared/campaign';
import { conditionsFor } from '../../../shared/conditions';
import { faultOf, InstrumentError, messageOf, type Fault } from '../../../shared/errors';
import { headlineOf } from '../../../shared/figures';
import type { LiveRun } from '../../../shared/live';
import { stepLabel, type Step } from '../../../shared/steps';
import { VERSION } from '../../../shared/version';
import type { Store } from '../store/store';
import type { RunContext } from './context';
import { RunControl, Skipped, Stopped } from './control';
import { LiveView } from './live-view';
import { measureStep } from './measure-step';
import { Stirring } from './stirring';
import { hostBench } from './virtual-host';

export interface RunOptions {
  store: Store;
  codeFolder: string;
  emit(run: LiveRun): void;
}

/** One go at a campaign: every step that has no result yet, in order. */
export class CampaignRun implements RunContext {
  readonly store: Store;
  readonly view: LiveView;
  readonly control = new RunControl(() => this.isBenchInUse && this.instruments.cancel());
  instruments!: Instruments;
  stirring!: Stirring;
  private isBenchInUse = false;
  private arrangement: Arrangement | null = null;

  constructor(
    readonly campaign: CampaignRecord,
    private readonly options: RunOptions,
  ) {
    this.store = options.store;
    this.view = new LiveView(campaign, options.emit);
  }

  /** Never rejects: how it ended is in the store and in the last event. */
  async toEnd(): Promise<void> {
    let outcome: { status: CampaignStatus; error: Fault | null };
    try {
      this.view.announce({});
      await this.onBench(() => this.measureAll());
      outcome = this.conclusion();
    } catch (error) {
      outcome = { status: 'interrupted', error: error instanceof Stopped ? null : faultOf(error) };
      this.log(outcome.error ? 'error' : 'info', messageOf(error));
    }
    try {
      this.store.campaigns.setStatus(this.campaign.id, outcome.status, outcome.error);
    } catch (error) {
      outcome = { status: 'interrupted', error: outcome.error ?? faultOf(error) };
    }
    const done = outcome.status === 'interrupted' ? {} : { progress: 1 };
    this.view.announce({ ...done, state: 'ended', prompt: null, linkUp: false, secondsLeft: null, outcome });
  }

  log(severity: LogEntry['severity'], message: string): void {
    const entry = { at: new Date().toISOString(), severity, message };
    try {
      this.store.campaigns.addLog(this.campaign.id, entry);
    } catch {
      // A full disk must not keep the bench from being made safe. The next batch reports it.
    }
    this.view.log(entry);
  }

  async ask(prompt: string): Promise<void> {
    this.log('info', prompt);
    const held = this.control.hold();
    this.view.announce({ state: 'prompting', prompt });
    await held.finally(() => this.view.announce({ state: 'measuring', prompt: null }));
  }

  private async onBench(work: () => Promise<void>): Promise<void> {
    // Differs from one go to the next, so that a resumed run on the virtual bench meets new fades.
    const start =
      this.store.campaigns.measurements(this.campaign.id).length + this.store.campaigns.log(this.campaign.id).length;
    const hosted = await hostBench(this.campaign.bench, this.options.codeFolder, start);
    try {
      this.instruments = new Instruments(hosted.bench);
      this.stirring = new Stirring(this.instruments, (prompt) => this.ask(prompt));
      this.isBenchInUse = true;
      await work().finally(() => this.shutDown());
    } finally {
      await hosted.close();
    }
  }

  private async measureAll(): Promise<void> {
    const { campaign, control, view } = this;
    const identities = await this.identify();
    const latest = this.latestMeasurements();
    const pending = [...campaign.steps.entries()].filter(([index]) => (latest.get(index)?.status ?? 'open') === 'open');
    for (const [turn, [stepIndex, step]] of pending.entries()) {
      const progressOf = (share: number) => 1 - (pending.length - turn - share) / campaign.steps.length;
      control.beginStep();
      view.follow(() => null);
      view.note({ stepIndex, step, progress: progressOf(0) });
      const measurement = latest.get(stepIndex) ?? this.openMeasurement(stepIndex, identities);
      try {
        await this.arrange(step);
        const result = await measureStep(this, measurement, progressOf);
        this.log(result.problem ? 'error' : 'info', `${stepLabel(step)}: ${result.problem ?? headlineOf(result)}`);
      } catch (error) {
        const cause: unknown = control.signal.aborted ? control.signal.reason : error;
        if (!(cause instanceof Skipped)) throw cause;
        this.store.campaigns.endMeasurement(measurement.measurementId, (measurement.status = 'skipped'), null);
        this.log('warning', `${stepLabel(step)}: skipped.`);
      }
    }
  }

  private async identify(): Promise<Record<string, string>> {
    const identities = await this.instruments.identify().catch((error: unknown) => {
      this.control.signal.throwIfAborted();
      throw error;
    });
    if (!this.campaign.simulated && Object.values(identities).some((identity) => identity.includes(VIRTUAL_MAKER))) {
      this.store.campaigns.markSimulated(this.campaign.id);
      this.campaign.simulated = true;
      this.view.announce({ simulated: true });
    }
    return identities;
  }

  private latestMeasurements(): Map<number, MeasurementRecord> {
    return new Map(this.store.campaigns.measurements(this.campaign.id).map((each) => [each.stepIndex, each]));
  }

  private openMeasurement(stepIndex: number, identities: Record<string, string>): MeasurementRecord {
    const { id, steps, plan, bench } = this.campaign;
    const snapshot = {
      conditions: conditionsFor(steps[stepIndex]!, plan, bench),
      identities,
      softwareVersion: VERSION,
    };
    return this.store.campaigns.addMeasurement(id, {
      ...snapshot,
      stepIndex,
      status: 'open',
      ending: null,
      startedAt: new Date().toISOString(),
    });
  }

  /** Has a person make the changes that the step needs, with RF off and the stirrers still. */
  private async arrange(step: Step): Promise<void> {
    const { bench } = this.campaign;
    // A bench that is started for this run begins with whichever loading is needed first.
    const firstLoading = this.campaign.steps.find(
      ({ method }, index) => method !== 'conducted' && index >= this.campaign.steps.indexOf(step),
    )?.loading;
    const found = bench.virtual ? firstLoading && { loading: firstLoading } : this.store.arrangements.of(bench);
    const current = this.arrangement ?? { ...usualArrangement(bench), ...found };
    const wanted = arrangementFor(step, bench, current);
    const changes = changesBetween(current, wanted);
    if (changes.length > 0) {
      await Promise.all([this.instruments.tester.rfOff(), this.stirring.stop()]);
      await this.ask(changes.join(' '));
      if (!bench.virtual) this.store.arrangements.set(bench, wanted);
    }
    this.arrangement = wanted;
    await this.instruments.virtualOperator?.arrange(wanted);
  }

  /** RF off and stirrers still, however the run ended. A second try gets a fresh connection. */
  private async shutDown(): Promise<void> {
    const { instruments, stirring } = this;
    this.isBenchInUse = false;
    this.view.announce({ state: 'stopping', linkUp: false });
    const ensure = (action: () => Promise<void>, advice: string) =>
      action()
        .catch(action)
        .catch((error: unknown) => this.log('error', `${advice} ${messageOf(error)}`));
    await Promise.all([
      instruments.wasReached &&
        ensure(() => instruments.tester.rfOff(), 'RF may still be on: switch it off at the tester.'),
      instruments.wasReached &&
        ensure(() => stirring.stop(), 'The stirrers may still be moving: stop them at the controller.'),
    ]);
    await instruments.disconnect();
  }

  private conclusion(): { status: CampaignStatus; error: Fault | null } {
    const failed = [...this.latestMeasurements().values()].find(({ status }) => status === 'failed');
    if (!failed) return { status: 'complete', error: null };
    const result = this.store.campaigns
      .campaign(this.campaign.id)
      .results.find(({ measurementId }) => measurementId === failed.measurementId)!;
    return { status: 'failed', error: faultOf(new InstrumentError(`${stepLabel(result)}: ${result.problem}`)) };
  }
}
