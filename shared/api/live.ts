import type { Fault } from '../base/errors';
import type { CampaignStatus, CampaignVerdict, LogEntry, Result } from '../campaign/campaign';
import type { Step } from '../campaign/steps';
import type { IntervalPoint, TracePoint } from '../present/plots/live-plots';

export type RunState =
  'connecting' | 'attaching' | 'retuning' | 'measuring' | 'paused' | 'prompting' | 'stopping' | 'ended';

export const RUN_ACTIONS = ['pause', 'continue', 'skip', 'stop'] as const;
export type RunAction = (typeof RUN_ACTIONS)[number];

export interface Outcome {
  status: CampaignStatus;
  error: Fault | null;
  verdict?: CampaignVerdict | null;
  /** The error rates that it is for. */
  verdictBlers?: number[];
  /** Such as "fail at 5 % BLER, worst margin −1.20 dB". */
  verdictText?: string | null;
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
  /** The latest batches of counts. Power is in the result's own `powerTrace`. */
  trace: TracePoint[];
  /** The latest batch was for the receiver's edge. */
  isAtEdge: boolean;
  /** How the estimate of this step has settled. */
  intervals: IntervalPoint[];
  /** When the latest batch came from the tester, in ms since 1970. */
  sampledAtMs: number | null;
  /** The latest entries. */
  log: LogEntry[];
  outcome: Outcome | null;
}

export const isRunning = (live: LiveRun | null): boolean => live !== null && live.state !== 'ended';

/** The step is finding the receiver's edge with the stirrers still. Those counts are on no curve. */
export const isMeasuringEdge = ({ state, result, isAtEdge }: LiveRun): boolean =>
  state === 'measuring' && result?.status === 'open' && isAtEdge;

export function endingNotice({ deviceName, outcome, simulated }: LiveRun): string {
  const verdict = outcome?.verdict ? `, verdict ${outcome.verdictText ?? outcome.verdict}` : '';
  return `${deviceName}: ${outcome?.status}${verdict}${simulated ? ' (simulated)' : ''}. ${outcome?.error?.message ?? ''}`.trim();
}
