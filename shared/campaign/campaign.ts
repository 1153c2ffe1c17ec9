import type { Fault } from '../base/errors';
import type { Bench } from '../bench/bench';
import type { Conditions } from '../bench/conditions';
import type { Analysis } from '../methods/common/analysis';
import type { Criterion } from '../methods/common/method';
import type { Ending } from '../methods/common/procedure';
import type { FrequencyModel } from '../model/link';
import type { BenchTime } from './bench-time';
import type { Plan } from './plan';
import type { Step } from './steps';

export const CAMPAIGN_STATUSES = ['running', 'interrupted', 'complete', 'failed'] as const;
export type CampaignStatus = (typeof CAMPAIGN_STATUSES)[number];

/** `open` is being measured, or was when the run stopped. `failed` ended without a result. */
export const MEASUREMENT_STATUSES = ['open', 'complete', 'failed', 'skipped'] as const;
export type MeasurementStatus = (typeof MEASUREMENT_STATUSES)[number];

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
  /** The step was measured again. */
  isSuperseded: boolean;
  /** Where Stirbench itself skipped it. */
  skipReason?: string;
}

/** Who made a result's figures, and when. */
export interface Issue {
  /** 0 for the figures made when the step ended, and from 1 for each time that the campaign was analysed again. */
  number: number;
  version: string;
  /** Null for version 0.1.0, which did not record it. */
  at: string | null;
}

/** One figure of a result, set against its limit. */
export interface Check extends ReturnType<Criterion['figure']> {
  key: Criterion['key'];
  label: string;
  limitDbm: number;
  /** Above 0 on the passing side of the limit. */
  marginDb: number | null;
  verdict: Verdict | null;
}

/** What the tester reported of the device. Null where it does not. */
export interface DeviceFacts {
  imei: string | null;
  bands: number[] | null;
}

export type Result = Step &
  MeasurementRecord &
  Analysis & {
    simulated: boolean;
    subframes: number;
    /** One for each limit that applies; read them with `checksOf`. The three after it are those of the deciding one. */
    checks?: Check[];
    marginDb?: number | null;
    /** It ended as soon as its verdict was sure, so its figure is rough, and leans away from the limit. */
    isScreening?: boolean;
    limitDbm: number | null;
    verdict: Verdict | null;
    /** Absent while the measurement is open. */
    issued?: Issue;
  };

/** One time that a campaign was analysed again, with the campaign's verdict before and after. */
export interface ReanalysisRecord extends Issue {
  at: string;
  frequencyModel: FrequencyModel;
  tisBler: number | null;
  previousVerdict: CampaignVerdict | null;
  verdict: CampaignVerdict | null;
}

/** `levelDbm` is TIS, or the 50 % level by cable. `bler` is that of `tisAtBlerDbm`. */
type Headline = Record<'levelDbm' | 'uncertaintyDb' | 'tisAtBlerDbm' | 'bler' | 'efficiencyDb', number | null> & {
  verdict: Verdict | null;
  verdictBler: number | null;
};

export interface ReanalysisChange {
  stepIndex: number;
  before: Headline;
  after: Headline;
}

export interface Reanalysis extends ReanalysisRecord {
  changes: ReanalysisChange[];
  /** The results that it replaced, as they were issued. */
  previousResults: Result[];
}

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
  verdict: CampaignVerdict | null;
  /** The latest of each step, in the order of the steps. */
  results: Result[];
  /** Of steps that were measured again. */
  earlierResults: Result[];
  /** Oldest first, so the first holds what was first issued. */
  reanalyses: Reanalysis[];
  /** Null where it was not kept. */
  benchTime: BenchTime | null;
  reportedDevice: DeviceFacts | null;
  log: LogEntry[];
}

/** `marginal` is within its uncertainty of the limit, on either side. */
export type Verdict = 'pass' | 'marginal' | 'fail';

/** `incomplete` has no failure so far, but a step with a limit has no result. */
export const CAMPAIGN_VERDICTS = ['pass', 'marginal', 'fail', 'incomplete'] as const;

export type CampaignVerdict = (typeof CAMPAIGN_VERDICTS)[number];
