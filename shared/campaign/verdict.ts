import { kindOf, methodOf } from '../methods';
import type { Criterion } from '../methods/common/method';
import type { CampaignVerdict, Check, Result, Verdict } from './campaign';
import type { Limit, Plan } from './plan';
import type { Step } from './steps';

export interface AppliedLimit {
  key: Criterion['key'];
  label: string;
  limitDbm: number;
}

export const isFloor = ({ key }: Pick<Criterion, 'key'>): boolean => key.startsWith('min');

/** For each figure that the step gives: the limit that names most about the step, and of two such the stricter. */
export function limitsFor(step: Step, { limits }: Plan): AppliedLimit[] {
  const named = (limit: Limit) =>
    (['band', 'bandwidthMhz', 'antennas'] as const).filter((key) => limit[key] !== undefined);
  const matching = limits.filter((limit) => named(limit).every((key) => limit[key] === step[key]));
  return methodOf(step).kind.criteria.flatMap(({ key, label }) => {
    const sign = isFloor({ key }) ? -1 : 1;
    const [limit] = matching
      .filter((each) => each[key] !== undefined)
      .sort((a, b) => named(b).length - named(a).length || sign * (a[key]! - b[key]!));
    return limit ? { key, label, limitDbm: limit[key]! } : [];
  });
}

export const hasLimit = (step: Step, plan: Plan): boolean => limitsFor(step, plan).length > 0;

/** A figure of unknown uncertainty can neither pass nor fail. */
function verdictOf(marginDb: number, uncertaintyDb: number | null): Verdict {
  if (uncertaintyDb === null || Math.abs(marginDb) < uncertaintyDb) return 'marginal';
  return marginDb >= 0 ? 'pass' : 'fail';
}

function checkOf(result: Result, limit: AppliedLimit): Check {
  const figure = kindOf(result)
    .criteria.find(({ key }) => key === limit.key)!
    .figure(result);
  const { levelDbm, uncertaintyDb } = figure;
  const marginDb = levelDbm === null ? null : (isFloor(limit) ? 1 : -1) * (levelDbm - limit.limitDbm);
  const verdict = marginDb !== null && result.status === 'complete' ? verdictOf(marginDb, uncertaintyDb) : null;
  return { ...limit, ...figure, marginDb, verdict };
}

/** Figures issued before they listed their checks had one limit, on TIS. */
export function checksOf(result: Result): Check[] {
  const { checks, limitDbm, verdict } = result;
  if (checks || limitDbm === null) return checks ?? [];
  return [{ ...checkOf(result, { key: 'maxTisDbm', label: 'TIS', limitDbm }), verdict }];
}

/** A failure decides; else a figure that is missing, then one that is marginal, then the one with the least margin. */
export function decidingCheck(checks: readonly Check[]): Check | undefined {
  const rank = ({ verdict }: Check) => ['fail', null, 'marginal', 'pass'].indexOf(verdict);
  return [...checks].sort((a, b) => rank(a) - rank(b) || (a.marginDb ?? 0) - (b.marginDb ?? 0))[0];
}

/** The error rate that a result's verdict is for. Null for a figure that has none. */
export const verdictBlerOf = (result: Result): number | null => kindOf(result).criteria[0]?.figure(result).bler ?? null;

/** The result with its verdict. A TIS is judged at the plan's error rate, and has none until its edge is known. */
export function judged(own: Result, plan: Plan): Result {
  const basis = { isJudgedAtBler: plan.tisBler !== undefined, verdictBler: plan.tisBler };
  const result = kindOf(own).hasModel ? { ...own, ...basis, verdictBler: verdictBlerOf({ ...own, ...basis })! } : own;
  const checks = limitsFor(result, plan).map((limit) => checkOf(result, limit));
  const { limitDbm = null, marginDb = null, verdict = null } = decidingCheck(checks) ?? {};
  return { ...result, checks, limitDbm, marginDb, verdict };
}

/** The worst of the steps' verdicts. Null where the plan sets no limit on any. */
export function campaignVerdict(
  { steps, plan }: { steps: Step[]; plan: Plan },
  results: readonly { stepIndex: number; verdict: Verdict | null }[],
): CampaignVerdict | null {
  const byStep = new Map(results.map(({ stepIndex, verdict }) => [stepIndex, verdict]));
  const verdicts = steps.flatMap((step, index) => (hasLimit(step, plan) ? [byStep.get(index) ?? 'incomplete'] : []));
  return (['fail', 'incomplete', 'marginal', 'pass'] as const).find((verdict) => verdicts.includes(verdict)) ?? null;
}
