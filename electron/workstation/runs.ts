import type { Bench } from '../../shared/bench';
import type { CampaignRecord } from '../../shared/campaign';
import { conditionsFor } from '../../shared/conditions';
import { InputError } from '../../shared/errors';
import { isRunning, type LiveRun, type RunAction } from '../../shared/live';
import type { Plan } from '../../shared/plan';
import { parseResource } from '../../shared/resource';
import { stepsOf } from '../../shared/steps';
import { CampaignRun, type RunOptions } from './run/campaign-run';
import { newCampaignId } from './store/campaign-store';

/** Starts runs, one at a time, and keeps the latest for the page to look at. */
export class Runs {
  private current: CampaignRun | null = null;
  /** Settles when the latest run has ended and the bench is safe. */
  ended: Promise<void> = Promise.resolve();

  constructor(private readonly options: RunOptions) {}

  get live(): LiveRun | null {
    return this.current?.view.snapshot() ?? null;
  }

  start(plan: Plan, bench: Bench): string {
    if (isRunning(this.live)) throw new InputError('A run is in progress. Stop it, or wait for it to end.');
    const steps = stepsOf(plan, bench.calibration.loading);
    for (const step of steps) conditionsFor(step, plan, bench);
    parseResource(bench.baseStation.resource);
    const createdAt = new Date().toISOString();
    const id = newCampaignId(createdAt);
    const campaign: CampaignRecord = {
      id,
      status: 'running',
      simulated: bench.simulated,
      createdAt,
      error: null,
      plan,
      bench,
      steps,
    };
    this.options.store.campaigns.add(campaign);
    this.current = new CampaignRun(campaign, this.options);
    this.ended = this.current.toEnd();
    return id;
  }

  control(action: RunAction): void {
    this.current?.control.apply(action);
  }

  stop(message: string): Promise<void> {
    this.current?.control.stop(message);
    return this.ended;
  }
}
