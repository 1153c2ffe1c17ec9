import { formatBler, formatDbm, formatSignedDb } from '../base/format';
import type { Campaign, CampaignVerdict, Check, Result } from '../campaign/campaign';
import { checksOf, isFloor, verdictBlerOf } from '../campaign/verdict';

/** With every decimal that was typed, since it is applied so. */
export const formatLimit = (limitDbm: number): string =>
  formatDbm(limitDbm, [1, 2, 3].find((decimals) => Number(limitDbm.toFixed(decimals)) === limitDbm) ?? 4);

/** With the side on which a figure passes. */
export const boundText = (check: Pick<Check, 'key' | 'limitDbm'>): string =>
  `${isFloor(check) ? '≥' : '≤'} ${formatLimit(check.limitDbm)}`;

/** Such as "at 5 % BLER" or "on TRP". */
export const checkBasis = ({ bler, label }: Check): string =>
  bler === null ? `on ${label}` : `at ${formatBler(bler)}`;

export const AWAITS_EDGE = 'waits for its edge';

const ratesOf = (results: readonly Result[]): number[] =>
  [
    ...new Set(results.filter(({ limitDbm }) => limitDbm !== null).flatMap((result) => verdictBlerOf(result) ?? [])),
  ].sort((a, b) => a - b);

/** The figures that these results' limits are on, of those that have no error rate. */
const ratelessLabels = (results: readonly Result[]): string[] => [
  ...new Set(results.flatMap(checksOf).flatMap(({ bler, label }) => (bler === null ? label : []))),
];

/**
 * The error rates that these results' limits are judged at. Without `tisBler`, each method has its own.
 * None where a limit is on a figure without one, since their verdict is then not at any rate.
 */
export const verdictBlersOf = (results: readonly Result[]): number[] =>
  ratelessLabels(results).length > 0 ? [] : ratesOf(results);

/** Such as "at 5 % BLER". Empty while nothing has been judged. */
export const basisText = (blers: readonly number[] = []): string =>
  blers.length > 0 ? `at ${blers.map(formatBler).join(' and ')}` : '';

export const verdictText = (verdict: string, blers?: readonly number[]): string =>
  `${verdict} ${basisText(blers)}`.trim();

/** What a verdict over these results rests on, where an error rate is part of that. */
export function rateBasisOf(results: readonly Result[]): string {
  const [rates, others] = [basisText(ratesOf(results)), ratelessLabels(results)];
  return rates && others.length > 0 ? `(limits on ${others.join(', ')} and TIS ${rates})` : rates;
}

/** Such as "margin +1.20 dB (screening)". Empty while nothing has been judged. */
export function marginText(results: readonly Result[]): string {
  const judged = results.flatMap((result) =>
    checksOf(result).flatMap(({ verdict, marginDb }) => (verdict && marginDb !== null ? { marginDb, result } : [])),
  );
  const [worst] = judged.sort((a, b) => a.marginDb - b.marginDb);
  if (!worst) return '';
  const mark = worst.result.isScreening ? ' (screening)' : '';
  return `${judged.length > 1 ? 'worst ' : ''}margin ${formatSignedDb(worst.marginDb)}${mark}`;
}

/** What stands beside a verdict over these results: its error rate and its worst margin. */
export const verdictBasisOf = (results: readonly Result[]): string =>
  [rateBasisOf(results), marginText(results)].filter(Boolean).join(', ');

/** Such as "fail at 5 % BLER, worst margin −1.20 dB". Null where no limit was set. */
export const campaignVerdictText = (
  { verdict, results }: Pick<Campaign, 'verdict' | 'results'>,
  word: (verdict: CampaignVerdict) => string = String,
): string | null =>
  verdict && [`${word(verdict)} ${rateBasisOf(results)}`.trim(), marginText(results)].filter(Boolean).join(', ');
