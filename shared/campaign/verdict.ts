import { isByCable, ownBlerOf } from '../methods';
import type { CampaignVerdict, Result, Verdict } from './campaign';
import type { Plan } from './plan';
import type { Step } from './steps';

/** A throughput curve reads the middle of the receiver's edge. */
const THROUGHPUT_BLER = 0.5;

/** The highest TIS allowed: the limit that names most about the step, and of two such the stricter. */
export function limitDbmFor(step: Step, { limits }: Plan): number | null {
  if (isByCable(step)) return null;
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

/** What a verdict rests on. Figures issued before they said so were judged on their own TIS. */
export function judgedFigure(result: Result): { bler: number; levelDbm: number | null; uncertaintyDb: number | null } {
  const { tisDbm, uncertaintyDb } = result;
  const ownBler = ownBlerOf(result) ?? THROUGHPUT_BLER;
  if (!result.isJudgedAtBler) return { bler: ownBler, levelDbm: tisDbm, uncertaintyDb };
  return {
    bler: result.verdictBler!,
    levelDbm: result.tisAtBlerDbm ?? null,
    uncertaintyDb: result.tisAtBlerUncertaintyDb ?? null,
  };
}

/** The result with its verdict, at the plan's error rate where it has one. There is none until the edge is known. */
export function judged(result: Result, { tisBler }: Plan): Result {
  if (isByCable(result)) return result;
  const basis = { isJudgedAtBler: tisBler !== undefined, verdictBler: tisBler };
  const { bler, levelDbm, uncertaintyDb } = judgedFigure({ ...result, ...basis });
  const verdict = result.status === 'complete' ? verdictOf({ tisDbm: levelDbm, uncertaintyDb }, result.limitDbm) : null;
  return { ...result, ...basis, verdictBler: bler, verdict };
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
