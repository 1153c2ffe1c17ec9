import { testerTraitsOf } from '../../../drivers/models';
import { Instruments } from '../../../drivers/instruments';
import type { LiveRun, RunAction } from '../../../shared/api/live';
import { InputError, messageOf } from '../../../shared/base/errors';
import { usualLoadingOf, type Bench } from '../../../shared/bench/bench';
import type { CampaignRecord } from '../../../shared/campaign/campaign';
import { edgeWarning } from '../../../shared/campaign/edge-plan';
import { stepLimitsOf } from '../../../shared/campaign/limit-check';
import type { Plan } from '../../../shared/campaign/plan';
import { estimateSeconds, planWarnings, type Preflight } from '../../../shared/campaign/preflight';
import { benchForSteps, conditionsFor } from '../../../shared/campaign/step-conditions';
import { orderSteps } from '../../../shared/campaign/step-order';
import { stepsOf, type Step } from '../../../shared/campaign/steps';
import { Benches } from '../bench/benches';
import { withInstruments } from '../bench/with-instruments';
import { referenceWarnings } from '../lots/reference';
import { newCampaignId } from '../store/campaign-store';
import type { Release } from '../store/locks';
import { currentArrangement } from './arranger';
import { CampaignRun, type RunOptions } from './campaign-run';

/** Starts runs, one at a time, and keeps the latest for the page to look at. */
export class Runs {
  private current: CampaignRun | null = null;
  /** Settles when the latest run has ended and the bench is safe. */
  ended: Promise<void> = Promise.resolve();

  constructor(private readonly options: RunOptions) {}

  get live(): LiveRun | null {
    return this.current?.view.snapshot() ?? null;
  }

  get isRunning(): boolean {
    return this.current?.hasEnded === false;
  }

  /** Checks the plan and the calibration, without touching an instrument. */
  forecast(plan: Plan, bench: Bench, chosenSteps?: Step[]): Preflight {
    const { steps, changeCount } = this.stepsFor(plan, bench, chosenSteps);
    const known = { stepCount: steps.length, changeCount, stepLimits: stepLimitsOf(steps, plan), identities: {} };
    try {
      return {
        ...known,
        estimatedSeconds: estimateSeconds(steps, plan, bench, testerTraitsOf(bench)),
        warnings: [
          ...referenceWarnings(this.options.store, bench.name),
          ...planWarnings(steps, plan, bench, testerTraitsOf(bench)),
        ],
        problems: [],
      };
    } catch (error) {
      return { ...known, estimatedSeconds: 0, warnings: [], problems: [messageOf(error)] };
    }
  }

  /** The forecast, and whether each instrument answers. */
  async check(plan: Plan, bench: Bench): Promise<Preflight> {
    const forecast = this.forecast(plan, bench);
    return withInstruments(bench, this.options, (instruments) => instruments.identify()).then(
      (identities) => ({ ...forecast, identities }),
      (error: unknown) => ({ ...forecast, problems: [...forecast.problems, messageOf(error)] }),
    );
  }

  /** `chosenSteps` are measured in place of every combination of the plan's lists. */
  start(asked: Plan, wholeBench: Bench, chosenSteps?: Step[]): string {
    const { campaigns, lots, serials } = this.options.store;
    const createdAt = new Date().toISOString();
    // A screening value is no use to a control chart.
    const plan = serials.references().includes(asked.device.serial) ? { ...asked, stopAtVerdict: false } : asked;
    const { steps } = this.stepsFor(plan, wholeBench, chosenSteps);
    const bench = benchForSteps(wholeBench, steps, plan);
    const campaign: CampaignRecord = {
      id: newCampaignId(createdAt),
      status: 'running',
      simulated: bench.simulated,
      createdAt,
      error: null,
      plan,
      bench,
      steps,
    };
    return this.launch(campaign, () => {
      campaigns.add(campaign);
      if (plan.lot) lots.join(plan.lot, campaign, new Benches(this.options.store).idOf(bench.name));
    });
  }

  /** Goes on at the next batch. The steps in `again` are measured anew, and each earlier result stands until then. */
  resume(id: string, bench?: Bench, again: number[] = []): string {
    const { campaigns } = this.options.store;
    const stored = campaigns.record(id);
    if (again.some((stepIndex) => !stored.steps[stepIndex]))
      throw new InputError(`Campaign ${id} has steps 1 to ${stored.steps.length} only.`);
    if (this.isRunning && this.current!.campaign.id === id && again.length > 0) {
      for (const stepIndex of again) this.current!.measureAgain(stepIndex);
      return id;
    }
    const campaign = { ...stored, bench: benchForSteps(bench ?? stored.bench, stored.steps, stored.plan) };
    return this.launch(campaign, () => {
      for (const stepIndex of again) campaigns.supersede(campaign, stepIndex);
      campaigns.setStatus(id, 'running', null);
    });
  }

  control(action: RunAction): void {
    this.current?.control.apply(action);
  }

  /** The computer is about to sleep. There may be no time left to switch RF off, but it is tried. */
  suspend(): void {
    if (!this.isRunning) return;
    this.current!.log('warning', 'The computer is going to sleep, so the run is paused.');
    this.control('pause');
  }

  /** The computer has woken, and nothing is known of the bench. */
  wake(): void {
    if (!this.isRunning) return;
    this.current!.control.sleeps++;
    this.current!.call.mark('unset');
  }

  stop(message: string): Promise<void> {
    this.current?.control.stop(message);
    return this.ended;
  }

  private stepsFor(plan: Plan, bench: Bench, steps = stepsOf(plan, usualLoadingOf(bench))) {
    return orderSteps(steps, bench, currentArrangement(this.options.store, bench, steps), plan.cableFirst);
  }

  /** Nothing is written until the plan is known to fit the bench and both locks are held. */
  private launch(campaign: CampaignRecord, record: () => void): string {
    const { id, steps, plan, bench } = campaign;
    const { locks, database } = this.options.store;
    if (this.isRunning) throw new InputError('A run is in progress. Stop it, or wait for it to end.');
    for (const step of steps) conditionsFor(step, plan, bench, testerTraitsOf(bench));
    edgeWarning(steps, plan, bench);
    Instruments.checkAddresses(bench);
    database.checkSound();
    const held: Release[] = [];
    const release = () => held.forEach((each) => each());
    try {
      held.push(locks.campaign(id));
      if (!bench.virtual) held.push(locks.tester(bench.baseStation.resource));
      database.transaction(record);
    } catch (error) {
      release();
      throw error;
    }
    this.current = new CampaignRun(campaign, this.options);
    this.ended = this.current.toEnd(release);
    return id;
  }
}
