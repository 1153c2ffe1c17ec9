import { formatDb, formatSignedDb } from '../../shared/base/format';
import type { CampaignVerdict } from '../../shared/campaign/campaign';
import type { Attempt, LotDevice, LotView } from '../../shared/campaign/lot';
import { isFloor } from '../../shared/campaign/verdict';
import { groupBy } from '../../shared/math/stats';
import { CRITERIA } from '../../shared/methods';
import { basisText } from '../../shared/present/verdict-words';

export type RowFilter = CampaignVerdict | 'all' | 'retested' | 'flagged';

export interface RowOrder {
  /** `at`, `serial`, `worst`, `verdict`, or a figure's id. */
  column: string;
  isDescending: boolean;
}

const WORST_FIRST = ['fail', 'incomplete', 'marginal', 'pass'];
const collator = new Intl.Collator('en', { numeric: true });

function sortValue(device: LotDevice, column: string): string | number | null {
  if (column === 'serial') return device.serial;
  if (column === 'at') return Date.parse(device.at);
  if (column === 'worst') return device.worstMarginDb;
  if (column === 'verdict') return device.verdict && WORST_FIRST.indexOf(device.verdict);
  const result = device.results.find(({ figureId }) => figureId === column);
  return result ? (result.limitDbm === null ? result.levelDbm : result.marginDb) : null;
}

function isShown(device: LotDevice, filter: RowFilter): boolean {
  if (filter === 'retested') return device.otherAttempts.length > 0;
  if (filter === 'flagged') return device.flags.length > 0;
  return filter === 'all' || device.verdict === filter;
}

/** A device with no value in the column comes last either way. */
export function rowsOf(devices: LotDevice[], text: string, filter: RowFilter, order: RowOrder): LotDevice[] {
  const part = text.trim().toLowerCase();
  const sign = order.isDescending ? -1 : 1;
  return devices
    .filter((device) => isShown(device, filter) && device.serial.toLowerCase().includes(part))
    .map((device) => ({ device, value: sortValue(device, order.column) }))
    .sort(({ value: a }, { value: b }) => {
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      return sign * (typeof a === 'string' ? collator.compare(a, String(b)) : a - Number(b));
    })
    .map(({ device }) => device);
}

/** Oldest first. */
export const attemptsOf = (device: LotDevice): Attempt[] =>
  [...device.otherAttempts, device].sort((a, b) => Date.parse(a.at) - Date.parse(b.at));

/** The last attempt of this campaign if the lot has it, and otherwise the lot's last. It need not be one that stands. */
export function lastAttempt({ devices }: LotView, campaignId?: string) {
  const all = devices
    .flatMap((device) => attemptsOf(device).map((attempt) => ({ device, attempt, atMs: Date.parse(attempt.at) })))
    .sort((a, b) => a.atMs - b.atMs);
  return all.findLast(({ attempt }) => attempt.campaignId === campaignId) ?? all.at(-1);
}

/** Such as "TIS at 5 % BLER". Empty where no limit is on a figure with an error rate. */
export function basisOf(attempts: readonly Attempt[]): string {
  const rated = attempts.flatMap(({ results }) =>
    results.filter((each) => each.limitDbm !== null && each.bler !== null),
  );
  const blers = [...new Set(rated.map(({ bler }) => bler!))].sort((a, b) => a - b);
  return `${[...new Set(rated.map(({ label }) => label))].join(', ')} ${basisText(blers)}`.trim();
}

/** For a column whose head has the unit. */
export const bareMargin = (marginDb: number | null): string => formatSignedDb(marginDb).replace(' dB', '');

export const serialText = ({ serial }: Pick<LotDevice, 'serial'>): string => serial || 'No serial';

/** Each device once, by the figure in which it lies farthest out, and the farthest first. */
export function standingOutRows({ standingOut, figures }: Pick<LotView, 'standingOut' | 'figures'>) {
  const farthestFirst = standingOut.toSorted((a, b) => Math.abs(b.fromMedianDb) - Math.abs(a.fromMedianDb));
  return [...groupBy(farthestFirst, ({ campaignId }) => campaignId).values()].map(([first, ...others]) => {
    const { serial, campaignId, figureId, fromMedianDb } = first!;
    const { name, label } = figures.find(({ id }) => id === figureId)!;
    // In words, since beside margins a plus would read as good, and a higher TIS is not.
    const criterion = CRITERIA.find((each) => each.label === label);
    const [higher, lower] = !criterion
      ? ['higher', 'lower']
      : isFloor(criterion)
        ? ['better', 'worse']
        : ['worse', 'better'];
    const more = others.length > 0 ? `, and ${others.length} more` : '';
    const text = `${name} ${formatDb(Math.abs(fromMedianDb))} ${fromMedianDb > 0 ? higher : lower}${more}`;
    return { serial, campaignId, text };
  });
}
