import { groupBy } from '../math/stats';
import { kindOf } from '../methods';
import { relativeDb } from '../methods/common/analysis';
import type { CampaignStatus, CampaignVerdict, MeasurementRecord, Result, Verdict } from './campaign';
import type { Figures } from './issued-figures';
import type { Attempt, LotResult } from './lot';
import type { Step } from './steps';
import { checksOf } from './verdict';

/** All that a lot or a control chart needs of one figure. */
export interface Level extends Omit<LotResult, keyof Step | 'figureId' | 'campaignId' | 'stepIndex'> {
  /** Its ± without the parts that all results of one bench share. */
  scatterDb: number | null;
}

export interface MeasuredLevels extends Pick<MeasurementRecord, 'stepIndex' | 'status' | 'isSuperseded' | 'startedAt'> {
  levels: Level[];
}

/** A campaign, without its curves and counts. */
export interface CampaignLevels {
  id: string;
  createdAt: string;
  status: CampaignStatus;
  verdict: CampaignVerdict | null;
  simulated: boolean;
  serial: string;
  imei: string | null;
  steps: Step[];
  /** Those that have ended, oldest first. */
  measurements: MeasuredLevels[];
}

/** Each figure that a limit could be set on, or else the one that the result is known by. */
export function levelsOf(figures: Figures): Level[] {
  const result = figures as Result;
  const kind = kindOf(result);
  const checks = checksOf(result);
  const main = () => ({ levelDbm: kind.mainLevelDbm(result), uncertaintyDb: result.uncertaintyDb, bler: null });
  const all = kind.criteria.length > 0 ? kind.criteria : [{ label: kind.mainLabel, figure: main }];
  return all.map(({ label, figure }) => {
    const check = checks.find((each) => each.label === label);
    const { levelDbm, uncertaintyDb, bler } = check ?? figure(result);
    const { limitDbm = null, marginDb = null, verdict = null } = check ?? {};
    // Figures that version 0.1.0 exported may have no budget.
    const scatterDb = result.budget ? relativeDb(result, uncertaintyDb) : uncertaintyDb;
    const isScreening = result.isScreening ?? false;
    return { label, levelDbm, uncertaintyDb, scatterDb, bler, limitDbm, marginDb, verdict, isScreening };
  });
}

export const figureIdOf = (step: Step, label: string): string =>
  [
    step.band,
    step.earfcn,
    step.bandwidthMhz,
    step.antennas,
    step.mcs,
    step.method,
    step.loading,
    step.repeat,
    label,
  ].join('/');

export interface JudgedAttempt {
  attempt: Attempt;
  campaign: CampaignLevels;
  /** It is the campaign as it stands now. */
  isCurrent: boolean;
  /** Every step has ended. */
  hasEnded: boolean;
}

function attemptOf(
  { id: campaignId, steps, status }: CampaignLevels,
  measurements: MeasuredLevels[],
  { at, verdict }: Pick<Attempt, 'at' | 'verdict'>,
): Attempt {
  const results: LotResult[] = [];
  let worstMarginDb: number | null = null;
  for (const { stepIndex, levels } of measurements.sort((a, b) => a.stepIndex - b.stepIndex)) {
    const step = steps[stepIndex]!;
    const { band, channel, bandwidthMhz, antennas, method } = step;
    for (const { label, levelDbm, uncertaintyDb, bler, limitDbm, marginDb, verdict, isScreening } of levels) {
      if (marginDb !== null) worstMarginDb = Math.min(worstMarginDb ?? Infinity, marginDb);
      const figureId = figureIdOf(step, label);
      results.push({
        figureId,
        campaignId,
        stepIndex,
        band,
        channel,
        bandwidthMhz,
        antennas,
        method,
        label,
        levelDbm,
        uncertaintyDb,
        bler,
        limitDbm,
        marginDb,
        verdict,
        isScreening,
      });
    }
  }
  return { campaignId, at, status, verdict, worstMarginDb, results };
}

/** The worst of them. The lot's plan says later whether one is missing. */
function verdictOf(measurements: MeasuredLevels[]): CampaignVerdict | null {
  const verdicts = measurements.flatMap(({ levels }) =>
    levels.flatMap(({ limitDbm, verdict }): (Verdict | 'incomplete')[] =>
      limitDbm === null ? [] : [verdict ?? 'incomplete'],
    ),
  );
  return (['fail', 'incomplete', 'marginal', 'pass'] as const).find((verdict) => verdicts.includes(verdict)) ?? null;
}

/** Oldest first. The nth holds the nth complete result of each step, or its last where it has fewer. */
export function attemptsOf(campaign: CampaignLevels): JudgedAttempt[] {
  const complete = campaign.measurements.filter(({ status }) => status === 'complete');
  const ofSteps = [...groupBy(complete, ({ stepIndex }) => stepIndex).values()];
  const earlierCount = ofSteps.reduce((most, all) => Math.max(most, all.filter((each) => each.isSuperseded).length), 0);
  const timeOf = (index: number) =>
    (index > 0 && ofSteps.flatMap((all) => all[index]?.startedAt ?? []).sort()[0]) || campaign.createdAt;
  const earlier = Array.from({ length: earlierCount }, (_, index) => {
    const then = ofSteps.map((all) => all[index] ?? all.at(-1)!);
    const attempt = attemptOf(campaign, then, { at: timeOf(index), verdict: verdictOf(then) });
    const hasEnded = then.length === campaign.steps.length;
    return {
      attempt: hasEnded ? { ...attempt, status: 'complete' as const } : attempt,
      campaign,
      isCurrent: false,
      hasEnded,
    };
  });
  const standing = complete.filter(({ isSuperseded }) => !isSuperseded);
  const attempt = attemptOf(campaign, standing, { at: timeOf(earlierCount), verdict: campaign.verdict });
  const hasEnded = campaign.measurements.filter(({ isSuperseded }) => !isSuperseded).length === campaign.steps.length;
  return [...earlier, { attempt, campaign, isCurrent: true, hasEnded }];
}
