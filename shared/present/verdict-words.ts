import { formatBler, formatDbm } from '../base/format';
import type { Campaign, CampaignVerdict, Result } from '../campaign/campaign';
import { verdictBlerOf } from '../campaign/verdict';

/** With every decimal that was typed, since it is applied so. */
export const formatLimit = (limitDbm: number): string =>
  formatDbm(limitDbm, [1, 2, 3].find((decimals) => Number(limitDbm.toFixed(decimals)) === limitDbm) ?? 4);

export const AWAITS_EDGE = 'waits for its edge';

/** The error rates that these results' limits are judged at. Without `tisBler`, each method has its own. */
export const verdictBlersOf = (results: readonly Result[]): number[] =>
  [
    ...new Set(results.filter(({ limitDbm }) => limitDbm !== null).flatMap((result) => verdictBlerOf(result) ?? [])),
  ].sort((a, b) => a - b);

/** Such as "at 5 % BLER". Empty while nothing has been judged. */
export const basisText = (blers: readonly number[] = []): string =>
  blers.length > 0 ? `at ${blers.map(formatBler).join(' and ')}` : '';

export const verdictText = (verdict: string, blers?: readonly number[]): string =>
  `${verdict} ${basisText(blers)}`.trim();

/** Such as "fail at 5 % BLER". Null where no limit was set. */
export const campaignVerdictText = (
  { verdict, results }: Pick<Campaign, 'verdict' | 'results'>,
  word: (verdict: CampaignVerdict) => string = String,
): string | null => verdict && verdictText(word(verdict), verdictBlersOf(results));
