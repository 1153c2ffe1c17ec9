import { Instruments } from '../../../drivers/instruments';
import { testerTraitsOf } from '../../../drivers/models';
import { VIRTUAL_MAKER } from '../../../drivers/virtual/instrument';
import type { LiveRun, Outcome } from '../../../shared/api/live';
import { faultOf, InputError, messageOf } from '../../../shared/base/errors';
import { VERSION } from '../../../shared/base/version';
import { noBenchTime } from '../../../shared/campaign/bench-time';
import type { CampaignRecord, LogEntry, MeasurementRecord } from '../../../shared/campaign/campaign';
import { expectedLevelDbm } from '../../../shared/campaign/start-level';
import { conditionsFor } from '../../../shared/campaign/step-conditions';
import { stepLabel } from '../../../shared/campaign/steps';
import type { BenchAccess } from '../bench/with-instruments';
import { withReceiver } from '../model/receivers';
import type { Store } from '../store/store';
import type { TaskPool } from '../workers/pool';
import { arrange, currentArrangement } from './arranger';
import type { RunContext } from './context';
import { RunControl, Skipped, Stopped } from './control';
import { DeviceCall } from './device-call';
import { BandLacking, KnownDevice, TryAnotherBand } from './known-device';
import { LiveView } from './live-view';
import { measureStep } from './measure-step';
import { conclusionOf, resultLine } from './outcome';
import { confirmSameBench } from './resume-check';
import { shutDown } from './shut-down';
import { Stirring } from './stirring';
import { Timekeeper } from './timekeeper';
import { hostBench, withDeviceOf } from './virtual-host';

export interface RunOptions extends BenchAccess {
  pool: TaskPool;
  emit(run: LiveRun): void;
}

/** For the start of a search. */
const RESULTS_KEPT = 100;

/** One go at a campaign: every step that has no result yet, in order. */
export class CampaignRun implements RunContext {
  readonly store: Store;
  readonly view: LiveView;
  readonly device: KnownDevice;
  readonly control = new RunControl(() => this.isBenchInUse && this.instruments.cancel());
  instruments!: Instruments;
  stirring!: Stirring;
  time!: Timekeeper;
  readonly call: DeviceCall = new DeviceCall(this);
  private isBenchInUse = false;
  hasEnded = false;
  private readonly pending = new Set<number>();
  private stepIndex: number | null = null;

  constructor(
    readonly campaign: CampaignRecord,
    private readonly options: RunOptions,
  ) {
    this.store = options.store;
    this.device = new KnownDevice(this.store, campaign.id, (message) => this.log('warning', message));
    this.view = new LiveView(campaign, options.emit);
  }

  /** Never rejects: how it ended is in the store and in the last event. `release` frees the locks before that event. */
  async toEnd(release: () => void): Promise<void> {
    let outcome: Outcome;
    try {
      this.view.announce({});
      await this.onBench(() => this.measureAll());
      this.store.campaigns.relateRepeats(this.campaign);
      outcome = conclusionOf(this.store.campaigns, this.campaign);
    } catch (error) {
      const isWanted = error instanceof Stopped || error instanceof Skipped;
      outcome = { status: 'interrupted', error: isWanted ? null : faultOf(error) };
      this.log(isWanted ? 'info' : 'error', messageOf(error) || 'The run was stopped.');
    }
    try {
      if (this.time) this.store.campaigns.setBenchTime(this.campaign.id, this.time.spent);
      this.store.campaigns.setStatus(this.campaign.id, outcome.status, outcome.error);
    } catch (error) {
      outcome = { status: 'interrupted', error: outcome.error ?? faultOf(error) };
    }
    release();
    this.hasEnded = true;
    const done = outcome.status === 'interrupted' ? {} : { progress: 1 };
    this.view.announce({ ...done, state: 'ended', prompt: null, linkUp: false, secondsLeft: null, outcome });
  }

  /** Puts a step back among those to do. If it is the one in progress, that is given up. */
  measureAgain(stepIndex: number): void {
    if (!this.isBenchInUse) throw new InputError('The run is starting or ending. Try again in a moment.');
    this.store.campaigns.supersede(this.campaign, stepIndex);
    this.pending.add(stepIndex);
    if (stepIndex === this.stepIndex) this.control.apply('skip');
  }

  readonly log = (severity: LogEntry['severity'], message: string): void => {
    const entry = { at: new Date().toISOString(), severity, message };
    try {
      this.store.campaigns.addLog(this.campaign.id, entry);
    } catch {
      // A full disk must not keep the bench from being made safe. The next batch reports it.
    }
    this.view.log(entry);
  };

  async ask(prompt: string): Promise<void> {
    this.log('info', prompt);
    const held = this.control.hold();
    held.catch(() => {});
    this.view.announce({ state: 'prompting', prompt });
    await this.time
      .during('person', () => held)
      .finally(() => this.view.announce({ state: 'measuring', prompt: null }));
  }

  private async onBench(work: () => Promise<void>): Promise<void> {
    // Differs from one go to the next, so that a resumed run on the virtual bench meets new fades.
    const start =
      this.store.campaigns.measurements(this.campaign.id).length + this.store.campaigns.log(this.campaign.id).length;
    const bench = withDeviceOf(this.campaign.bench, this.campaign.plan.device.serial, this.device.facts?.imei);
    const hosted = await hostBench(bench, this.options.codeFolder, start);
    try {
      this.instruments = new Instruments(hosted.bench, this.options);
      this.stirring = new Stirring(this.instruments, (prompt) => this.ask(prompt));
      this.time = this.timekeeper();
      await this.time.begin('other');
      this.isBenchInUse = true;
      await work().finally(async () => {
        this.isBenchInUse = false;
        await this.time.begin('other');
        await shutDown(this);
      });
    } finally {
      await hosted.close();
    }
  }

  /** A bench that is hosted here has its own clock, so that a seed gives the same batches at any speed. */
  private timekeeper(): Timekeeper {
    const operator = this.campaign.bench.virtual && this.instruments.virtualOperator;
    const nowMs = operator ? () => operator.nowMs() : async () => performance.now();
    return new Timekeeper(this.store.campaigns.benchTime(this.campaign.id) ?? noBenchTime(), nowMs);
  }

  private async measureAll(): Promise<void> {
    const { campaign, control, view, pending } = this;
    const identities = await this.identify();
    await confirmSameBench(this, identities);
    const latest = this.latestMeasurements();
    const again = new Set(this.store.campaigns.stepsDueAgain(campaign.id));
    for (const index of campaign.steps.keys())
      if (again.has(index) || (latest.get(index)?.status ?? 'open') === 'open') pending.add(index);
    let arrangement = currentArrangement(
      this.store,
      campaign.bench,
      campaign.steps.filter((_, index) => pending.has(index)),
    );
    const earlier = this.store.campaigns.issuedResults(campaign);
    const putOff: number[] = [];
    // A step that is put back joins the end of the set, and this loop comes to it.
    for (const stepIndex of pending) {
      pending.delete((this.stepIndex = stepIndex));
      const step = campaign.steps[stepIndex]!;
      const progressOf = (share: number) => Math.max(0, 1 - (pending.size + 1 - share) / campaign.steps.length);
      control.beginStep();
      view.follow(() => null);
      view.note({ stepIndex, step, progress: progressOf(0) });
      const last = this.latestMeasurements().get(stepIndex);
      const measurement = last?.status === 'open' ? last : await this.openMeasurement(stepIndex, identities);
      try {
        this.device.checkBand(step.band);
        this.device.mayPutOff = [...pending].some(
          (other) => ![step.band, ...putOff].includes(campaign.steps[other]!.band),
        );
        arrangement = await arrange(this, arrangement, step);
        const result = await measureStep(this, measurement, expectedLevelDbm(step, earlier), progressOf);
        earlier.push(result);
        earlier.splice(0, earlier.length - RESULTS_KEPT);
        this.log(result.problem ? 'error' : 'info', resultLine(result));
      } catch (error) {
        const cause: unknown = control.signal.aborted ? control.signal.reason : error;
        if (cause instanceof TryAnotherBand) {
          this.log('warning', `${cause.message} It may lack band ${step.band}, so another band is tried first.`);
          putOff.push(step.band);
          for (const index of [stepIndex, ...pending].filter((each) => campaign.steps[each]!.band === step.band)) {
            pending.delete(index);
            pending.add(index);
          }
          continue;
        }
        if (cause instanceof BandLacking) measurement.skipReason = cause.message;
        else if (!(cause instanceof Skipped)) throw cause;
        measurement.status = 'skipped';
        this.store.campaigns.endMeasurement(campaign, measurement);
        this.stirring.forget();
        this.call.mark('doubtful');
        this.log('warning', `${stepLabel(step)}: skipped. ${measurement.skipReason ?? ''}`.trim());
      }
      if (measurement.status !== 'complete' && this.latestMeasurements().get(stepIndex)?.status === 'complete')
        this.log('warning', `${stepLabel(step)}: the earlier result stands.`);
    }
  }

  private async identify(): Promise<Record<string, string>> {
    const identities = await this.instruments.identify().catch((error: unknown) => {
      this.control.signal.throwIfAborted();
      throw error;
    });
    if (
      this.campaign.bench.simulated ||
      Object.values(identities).some((identity) => identity.includes(VIRTUAL_MAKER))
    ) {
      this.campaign.simulated = true;
      this.view.announce({ simulated: true });
    }
    return identities;
  }

  private latestMeasurements(): Map<number, MeasurementRecord> {
    return new Map(
      this.store.campaigns
        .measurements(this.campaign.id)
        .filter(({ isSuperseded }) => !isSuperseded)
        .map((each) => [each.stepIndex, each]),
    );
  }

  private async openMeasurement(stepIndex: number, identities: Record<string, string>): Promise<MeasurementRecord> {
    const { id, steps, plan, bench } = this.campaign;
    const step = steps[stepIndex]!;
    const conditions = await withReceiver(
      this.options.pool,
      step,
      plan,
      conditionsFor(step, plan, bench, testerTraitsOf(bench)),
    ).catch((error: unknown) => {
      this.control.signal.throwIfAborted();
      throw error;
    });
    return this.store.campaigns.addMeasurement(id, {
      conditions,
      identities,
      softwareVersion: VERSION,
      stepIndex,
      status: 'open',
      ending: null,
      isSuperseded: false,
      startedAt: new Date().toISOString(),
    });
  }
}
