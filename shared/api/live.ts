import { subframesOf } from '../methods/common/curve';
import type { CampaignStatus, LogEntry, Result } from '../campaign/campaign';
import type { Fault } from '../base/errors';
import type { Step } from '../campaign/steps';
import type { CampaignVerdict } from '../campaign/verdict';
import { verdictText } from '../present/verdict-words';

export type RunState =
  'connecting' | 'attaching' | 'retuning' | 'measuring' | 'paused' | 'prompting' | 'stopping' | 'ended';

export const RUN_ACTIONS = ['pause', 'continue', 'skip', 'stop'] as const;
export type RunAction = (typeof RUN_ACTIONS)[number];

export interface TracePoint {
  /** Measuring time since the step began. */
  seconds: number;
  levelDbm: number;
  pod: number;
}

export interface IntervalPoint {
  seconds: number;
  tisDbm: number;
  uncertaintyDb: number;
}

export interface Outcome {
  status: CampaignStatus;
  error: Fault | null;
  verdict?: CampaignVerdict | null;
  /** The error rates that it is for. */
  verdictBlers?: number[];
}

/** The whole state of a run. Each event carries all of it, so a page that reloads has missed nothing. */
export interface LiveRun {
  campaignId: string;
  deviceName: string;
  benchName: string;
  simulated: boolean;
  state: RunState;
  /** What a person must do before the run goes on. */
  prompt: string | null;
  /** What a person might try while the run waits for the device. */
  advice: string | null;
  stepIndex: number;
  stepCount: number;
  step: Step;
  /** Of the whole campaign, from 0 to 1. */
  progress: number;
  secondsLeft: number | null;
  linkUp: boolean;
  stirrers: { name: string; positionDeg: number }[];
  /** Which of the fixed antennas is in use, counted from 0. */
  antenna: { index: number; count: number } | null;
  result: Result | null;
  /** The latest batches. */
  trace: TracePoint[];
  /** How the estimate of this step has settled. */
  intervals: IntervalPoint[];
  /** When the latest batch came from the tester, in ms since 1970. */
  sampledAtMs: number | null;
  /** The latest entries. */
  log: LogEntry[];
  outcome: Outcome | null;
}

export const isRunning = (live: LiveRun | null): boolean => live !== null && live.state !== 'ended';

/** The step has its TIS, and is now finding the receiver's edge with the stirrers still. Those counts are on no curve. */
export function isMeasuringEdge({ state, result }: LiveRun): boolean {
  if (state !== 'measuring' || result?.status !== 'open' || result.kind === 'conducted') return false;
  return result.kind === 'stepped' ? result.airEdge !== undefined : result.subframes > subframesOf(result.points);
}

export function endingNotice({ deviceName, outcome, simulated }: LiveRun): string {
  const verdict = outcome?.verdict ? `, verdict ${verdictText(outcome.verdict, outcome.verdictBlers)}` : '';
  return `${deviceName}: ${outcome?.status}${verdict}${simulated ? ' (simulated)' : ''}. ${outcome?.error?.message ?? ''}`.trim();
}
