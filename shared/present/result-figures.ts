import type { Campaign, Check, Result } from '../campaign/campaign';
import { checksOf } from '../campaign/verdict';
import { kindOf, mainLevelDbm } from '../methods';

/** A figure of a result, with its check where it has a limit. */
export interface ResultFigure extends Pick<Check, 'label' | 'levelDbm' | 'uncertaintyDb' | 'bler'> {
  check: Check | null;
}

/** The figures that a limit can be set on, or else the one that the result is known by. */
export function resultFigures(result: Result): ResultFigure[] {
  const { criteria, mainLabel } = kindOf(result);
  const { uncertaintyDb } = result;
  if (criteria.length === 0)
    return [{ label: mainLabel, levelDbm: mainLevelDbm(result), uncertaintyDb, bler: null, check: null }];
  return criteria.map((criterion) => {
    const check = checksOf(result).find(({ key }) => key === criterion.key) ?? null;
    return { label: criterion.label, ...(check ?? criterion.figure(result)), check };
  });
}

export const STATUS_WORDS = { complete: '', open: 'unfinished', failed: 'no result', skipped: 'skipped' };

/** One go at one step of a device. */
export interface StepAttempt {
  campaign: Campaign;
  result: Result;
  /** Counted from 1, among the goes at that step. */
  number: number;
  /** The device's verdict rests on it. */
  stands: boolean;
}

/** Every go at every step of one device, in the order made. */
export function attemptsOf(campaigns: readonly Campaign[], standingId: string): StepAttempt[] {
  const counts = new Map<string, number>();
  return campaigns
    .flatMap((campaign) => [
      ...campaign.earlierResults
        .filter(({ status }) => status !== 'skipped')
        .map((result) => ({ campaign, result, stands: false })),
      ...campaign.results.map((result) => ({ campaign, result, stands: campaign.id === standingId })),
    ])
    .sort(
      (a, b) => a.result.startedAt.localeCompare(b.result.startedAt) || a.result.measurementId - b.result.measurementId,
    )
    .map((attempt) => {
      const key = stepKey(attempt.result);
      counts.set(key, (counts.get(key) ?? 0) + 1);
      return { ...attempt, number: counts.get(key)! };
    });
}

/** The same for one step in two campaigns, in whichever order they took their steps. */
export const stepKey = ({ band, earfcn, bandwidthMhz, antennas, mcs, method, loading, repeat }: Result): string =>
  JSON.stringify([band, earfcn, bandwidthMhz, antennas, mcs, method, loading, repeat]);
