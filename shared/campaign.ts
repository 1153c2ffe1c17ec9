import type { Analysis } from './analysis/analysis';
import type { Bench } from './bench';
import type { Conditions } from './conditions';
import type { Fault } from './errors';
import type { Plan } from './plan';
import type { Step } from './steps';

export type CampaignStatus = 'running' | 'interrupted' | 'complete' | 'failed';

/** `open` is being measured, or was when the run stopped. `failed` ended without a result. */
export type MeasurementStatus = 'open' | 'complete' | 'failed' | 'skipped';

/** Why a procedure stopped measuring. */
export type Ending = 'done' | 'target-met' | 'time-limit' | 'no-crossing';

/** All that produced a measurement, apart from the plan. */
export interface Snapshot {
  conditions: Conditions;
  /** By instrument name. */
  identities: Record<string, string>;
  softwareVersion: string;
}

export interface MeasurementRecord extends Snapshot {
  measurementId: number;
  stepIndex: number;
  status: MeasurementStatus;
  ending: Ending | null;
  startedAt: string;
}

export type Result = Step & MeasurementRecord & Analysis & { simulated: boolean; subframes: number };

export interface LogEntry {
  at: string;
  severity: 'info' | 'warning' | 'error';
  message: string;
}

export interface CampaignRecord {
  id: string;
  status: CampaignStatus;
  simulated: boolean;
  createdAt: string;
  /** Why the run stopped early or failed. */
  error: Fault | null;
  plan: Plan;
  bench: Bench;
  steps: Step[];
}

export interface Campaign extends CampaignRecord {
  results: Result[];
  log: LogEntry[];
}
