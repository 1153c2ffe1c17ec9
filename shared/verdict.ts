import type { Plan } from './plan';
import type { Step } from './steps';

/** `marginal` is within its uncertainty of the limit, on either side. */
export type Verdict = 'pass' | 'marginal' | 'fail';

/** `incomplete` has no failure so far, but a step with a limit has no result. */
export const CAMPAIGN_VERDICTS = ['pass', 'marginal', 'fail', 'incomplete'] as const;
export type CampaignVerdict = (typeof CAMPAIGN_VERDICTS)[number];

/** The highest TIS allowed: the limit that names most about the step, and of two such the stricter. */
export function limitDbmFor(step: Step, { limits }: Plan): number | null {
  if (step.method === 'conducted') return null;
  const named = (limit: Plan['limits'][number]) =>
    (['band', 'bandwidthMhz', 'antennas'] as const).filter((key) => limit[key] !== undefined);
  const matching = limits.filter((limit) => named(limit).every((key) => limit[key] === step[key]));
  return matching.sort((a, b) => named(b).length - named(a).length || a.maxTisDbm - b.maxTisDbm)[0]?.maxTisDbm ?? null;
}

/** A TIS of unknown uncertainty can neither pass nor fail. */
export function verdictOf(
  { tisDbm, uncertaintyDb }: Record<'tisDbm' | 'uncertaintyDb', number | null>,
  limitDbm: number | null,
): Verdict | null {
  if (tisDbm === null || limitDbm === null) return null;
  if (uncertaintyDb === null || Math.abs(tisDbm - limitDbm) < uncertaintyDb) return 'marginal';
  return tisDbm <= limitDbm ? 'pass' : 'fail';
}

/** The worst of the steps' verdicts. Null where the plan sets no limit on any. */
export function campaignVerdict(
  { steps, plan }: { steps: Step[]; plan: Plan },
  results: readonly { stepIndex: number; verdict: Verdict | null }[],
): CampaignVerdict | null {
  const byStep = new Map(results.map(({ stepIndex, verdict }) => [stepIndex, verdict]));
  const verdicts = steps.flatMap((step, index) =>
    limitDbmFor(step, plan) === null ? [] : [byStep.get(index) ?? 'incomplete'],
  );
  return (['fail', 'incomplete', 'marginal', 'pass'] as const).find((verdict) => verdicts.includes(verdict)) ?? null;
}
