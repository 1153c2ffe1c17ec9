import { formatBler, formatDate, formatDb, formatDbm } from '../base/format';
import { groupBy, mean, rms, standardDeviation } from '../math/stats';
import type { ControlChart } from './lot';
import { figureIdOf, type CampaignLevels, type Level } from './lot-attempts';
import { namerOf } from './lot-figures';

/** The first results, which fix the limits. */
const BASELINE_COUNT = 3;

const LIMIT_DEVIATIONS = 3;

/** A ± is the half-width of a 95 % interval. */
const deviationOf = ({ scatterDb }: Pick<Level, 'scatterDb'>) => (scatterDb ?? 0) / 1.96;

type Point = Pick<Level, 'scatterDb'> & { levelDbm: number };

/** Three results say little of their spread, so it is taken as no less than their ± says. */
export function controlLimitsOf(points: readonly Point[]): ControlChart['limits'] {
  if (points.length < BASELINE_COUNT) return null;
  const baseline = points.slice(0, BASELINE_COUNT);
  const levelsDbm = baseline.map(({ levelDbm }) => levelDbm);
  const deviationDb = Math.max(rms(baseline.map(deviationOf)), standardDeviation(levelsDbm));
  // The centre is itself a mean of few.
  const halfWidthDb = LIMIT_DEVIATIONS * deviationDb * Math.sqrt(1 + 1 / BASELINE_COUNT);
  const centreDbm = mean(levelsDbm);
  return { centreDbm, lowDbm: centreDbm - halfWidthDb, highDbm: centreDbm + halfWidthDb };
}

/** A result that is rougher than the first ones must also be out by its own measure. */
export const isOutside = (point: Point, limits: ControlChart['limits']): boolean =>
  limits !== null &&
  Math.abs(point.levelDbm - limits.centreDbm) >
    Math.max(limits.highDbm - limits.centreDbm, LIMIT_DEVIATIONS * deviationOf(point));

/** One for each figure of each reference on each bench. Screening values lean away from their limit, and are left out. */
export function controlChartsOf(campaigns: readonly (CampaignLevels & { benchName: string })[]): ControlChart[] {
  const devices = groupBy(campaigns, ({ serial, benchName, simulated }) =>
    JSON.stringify([serial, benchName, simulated]),
  );
  return [...devices.values()].flatMap((own) => {
    const { serial, benchName, simulated } = own[0]!;
    const points = own
      .flatMap(({ id: campaignId, steps, measurements }) =>
        measurements.flatMap(({ status, stepIndex, startedAt: at, levels }) =>
          levels.flatMap(({ levelDbm, ...level }) =>
            status !== 'complete' || levelDbm === null || level.isScreening
              ? []
              : { ...level, levelDbm, at, campaignId, step: { ...steps[stepIndex]!, repeat: 1 } },
          ),
        ),
      )
      .sort((a, b) => Date.parse(a.at) - Date.parse(b.at));
    const nameOf = namerOf(points);
    return [...groupBy(points, ({ step, label, bler }) => `${figureIdOf(step, label)}/${bler}`).values()].map(
      (series) => {
        const first = series[0]!;
        const limits = controlLimitsOf(series);
        const hasOtherRates = points.some(({ label, bler }) => label === first.label && bler !== first.bler);
        return {
          serial,
          benchName,
          name: hasOtherRates ? `${nameOf(first)} at ${formatBler(first.bler!)}` : nameOf(first),
          simulated,
          points: series.map((point) => {
            const { at, campaignId, levelDbm, uncertaintyDb } = point;
            return { at, campaignId, levelDbm, uncertaintyDb, isOutside: isOutside(point, limits) };
          }),
          limits,
        };
      },
    );
  });
}

/** Null unless its latest result is outside the limits. */
export function driftWarning({ serial, benchName, name, points, limits }: ControlChart): string | null {
  const last = points.at(-1);
  if (!limits || !last?.isOutside) return null;
  return `The reference device ${serial} has moved on the bench "${benchName}": on ${formatDate(last.at)} its ${name} was ${formatDbm(last.levelDbm)}, ${formatDb(Math.abs(last.levelDbm - limits.centreDbm))} from its centre and outside its control limits of ${formatDbm(limits.lowDbm)} to ${formatDbm(limits.highDbm)}. Check the bench, and measure the reference again.`;
}
