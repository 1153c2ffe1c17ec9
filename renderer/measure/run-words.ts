import type { Outcome, RunState } from '../../shared/api/live';
import type { Campaign } from '../../shared/campaign/campaign';

export const STATE_WORDS: Record<RunState, string> = {
  connecting: 'Connecting to the instruments',
  attaching: 'Waiting for the device to attach',
  retuning: 'Changing channel within the call',
  measuring: 'Measuring',
  paused: 'Paused, with RF off',
  prompting: 'Waiting for you',
  stopping: 'Switching RF off',
  ended: 'Ended',
};

/** `campaign` is as stored after the end, and null until that has been read. */
export function outcomeWords({ status }: Outcome, campaign: Campaign | null): string {
  if (status === 'failed') return 'Failed';
  if (status === 'interrupted') return 'Stopped; what was measured is stored';
  if (!campaign) return STATE_WORDS.ended;
  const stepCount = campaign.steps.length;
  const missing = stepCount - campaign.results.filter((result) => result.status === 'complete').length;
  if (missing === 0) return 'Complete';
  return missing === stepCount
    ? 'Ended with no step measured'
    : `Ended with ${missing} of ${stepCount} steps not measured`;
}
