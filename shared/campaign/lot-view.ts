import { formatBler, formatDb } from '../base/format';
import { groupBy, minBy } from '../math/stats';
import { isByCable } from '../methods';
import type { Attempt, Lot, LotDevice, LotResult, LotView, SerialCorrection } from './lot';
import { attemptsOf, figureIdOf, type CampaignLevels, type JudgedAttempt } from './lot-attempts';
import { figureOf, labelsOf, namerOf, standingOutOf, type Column } from './lot-figures';
import { stepsOf } from './steps';
import { limitsFor } from './verdict';

export interface LotRecords {
  /** Oldest first. */
  campaigns: CampaignLevels[];
  corrections: SerialCorrection[];
  references: string[];
  /** For each IMEI that was seen under more than one serial, in any lot or none. */
  serialsByImei: Map<string, string[]>;
}

/** The limit of each figure that the lot's plan judges. */
type Limits = Map<string, number>;

const usualLoadingIn = ({ steps }: Pick<CampaignLevels, 'steps'>) =>
  steps.find((step) => !isByCable(step))?.loading ?? 'usual';

export function sharedImeiText(imei: string, otherSerials: readonly string[]): string {
  const more = otherSerials.length > 3 ? ' and others' : '';
  return `IMEI ${imei} was also seen under serial ${otherSerials.slice(0, 3).join(', ')}${more}.`;
}

/** A device that lacks a figure which the lot's plan limits has not passed, whatever its own plan asked for. */
function heldTo(limits: Limits, judged: JudgedAttempt): JudgedAttempt {
  const { attempt } = judged;
  const judgedCount = attempt.results.filter(({ figureId, verdict }) => verdict && limits.has(figureId)).length;
  if (attempt.verdict === 'fail' || judgedCount === limits.size) return judged;
  return { ...judged, attempt: { ...attempt, verdict: 'incomplete' } };
}

/** The latest that is complete. With none, a failure is not put aside for an attempt that shows nothing yet. */
function standingOf(attempts: JudgedAttempt[]): JudgedAttempt {
  const current = attempts.filter(({ isCurrent }) => isCurrent);
  const isComplete = ({ hasEnded, attempt: { verdict, results } }: JudgedAttempt) =>
    hasEnded && verdict !== 'incomplete' && results.length > 0;
  return (
    current.findLast(isComplete) ?? current.findLast(({ attempt }) => attempt.verdict === 'fail') ?? current.at(-1)!
  );
}

function deviceOf(
  campaigns: CampaignLevels[],
  limitsOf: (campaign: CampaignLevels) => Limits,
  { references, serialsByImei }: LotRecords,
): LotDevice {
  const attempts = campaigns
    .flatMap((campaign) => attemptsOf(campaign).map((each) => heldTo(limitsOf(campaign), each)))
    .sort((a, b) => Date.parse(a.attempt.at) - Date.parse(b.attempt.at));
  const standing = standingOf(attempts);
  const { attempt, campaign } = standing;
  const { serial } = campaign;
  const imeis = [...new Set(campaigns.flatMap(({ imei }) => imei ?? []))];
  const flags = imeis.flatMap((imei) => {
    const others = (serialsByImei.get(imei) ?? []).slice(0, 5).filter((each) => each !== serial);
    return others.length > 0 ? sharedImeiText(imei, others) : [];
  });
  if (imeis.length > 1) flags.push(`Its attempts are of different IMEIs: ${imeis.join(', ')}.`);
  if (serial === '') flags.push('It has no serial.');
  const limits = limitsOf(campaign);
  if (attempt.results.some(({ figureId, limitDbm }) => limitDbm !== (limits.get(figureId) ?? null)))
    flags.push("It was judged by other limits than the lot's.");
  return {
    serial,
    ...attempt,
    imei: campaign.imei ?? imeis.at(-1) ?? null,
    simulated: campaigns.some(({ simulated }) => simulated),
    isReference: references.includes(serial),
    otherAttempts: attempts.filter((each) => each !== standing).map((each) => each.attempt),
    flags,
  };
}

function yieldOf(devices: LotDevice[]): LotView['yield'] {
  const counts = { devices: devices.length, pass: 0, marginal: 0, fail: 0, incomplete: 0, firstTime: 0 };
  for (const device of devices) {
    if (device.verdict) counts[device.verdict]++;
    const decided = [...device.otherAttempts, device].filter(({ verdict }) => verdict !== 'incomplete');
    if (decided.length > 0 && minBy<Attempt>(decided, ({ at }) => Date.parse(at)).verdict === 'pass')
      counts.firstTime++;
  }
  return counts;
}

/** The figures of the lot's plan, and then any others that were measured. */
function columnsOf({ plan }: Lot, campaigns: CampaignLevels[]): Column[] {
  const planned = stepsOf(plan, usualLoadingIn(campaigns[0] ?? { steps: [] }));
  const steps = [planned, ...new Set(campaigns.map((campaign) => campaign.steps))].flat();
  const columns = steps.flatMap((step) => labelsOf(step).map((label) => ({ step, label })));
  return [...new Map(columns.map((column) => [figureIdOf(column.step, column.label), column])).values()];
}

interface Entry {
  device: LotDevice;
  result: LotResult;
}

/** Levels at different error rates cannot be set side by side, so those at the commonest rate are. */
function comparable(entries: Entry[], name: string): Entry[] {
  const [usual = [], ...others] = [...groupBy(entries, ({ result }) => result.bler).values()].sort(
    (a, b) => b.length - a.length,
  );
  for (const { device, result } of others.flat())
    device.flags.push(`${name} is at ${formatBler(result.bler!)}, unlike the rest, and is left out of the spread.`);
  return usual;
}

export function lotViewOf(lot: Lot, records: LotRecords): LotView {
  const { campaigns, corrections } = records;
  const limitsByLoading = new Map(
    [...new Set(campaigns.map(usualLoadingIn))].map((loading) => {
      const limits = stepsOf(lot.plan, loading).flatMap((step) =>
        limitsFor(step, lot.plan).map(({ label, limitDbm }) => [figureIdOf(step, label), limitDbm] as const),
      );
      return [loading, new Map(limits)];
    }),
  );
  // Campaigns without a serial are not known to be of one device.
  const devices = [...groupBy(campaigns, (campaign) => campaign.serial || campaign).values()].map((own) =>
    deviceOf(own, (campaign) => limitsByLoading.get(usualLoadingIn(campaign))!, records),
  );
  const entriesByFigure = groupBy(
    devices.flatMap((device) =>
      device.results.flatMap((result) => (result.levelDbm === null ? [] : { device, result })),
    ),
    ({ result }) => result.figureId,
  );
  const columns = columnsOf(lot, campaigns);
  const nameOf = namerOf(columns);
  const standingOut: LotView['standingOut'] = [];
  const figures = columns.map((column) => {
    const [figureId, name] = [figureIdOf(column.step, column.label), nameOf(column)];
    const entries = comparable(entriesByFigure.get(figureId) ?? [], name);
    for (const { device, fromMedianDb } of standingOutOf(entries)) {
      standingOut.push({ serial: device.serial, campaignId: device.campaignId, figureId, fromMedianDb });
      const side = fromMedianDb > 0 ? 'above' : 'below';
      device.flags.push(`${name} stands out: ${formatDb(Math.abs(fromMedianDb))} ${side} the lot's median.`);
    }
    const limit = limitsFor(column.step, lot.plan).find(({ label }) => label === column.label);
    return figureOf(
      column,
      name,
      limit?.limitDbm ?? null,
      entries.map(({ result }) => result),
    );
  });
  const simulated = devices.some((device) => device.simulated);
  return { ...lot, simulated, figures, devices, yield: yieldOf(devices), standingOut, corrections };
}
