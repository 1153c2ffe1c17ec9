import type { Figure } from '../base/figure';
import type { Campaign, Result } from '../campaign/campaign';
import { groupBy } from '../math/stats';

/** What the tester reported of the device, where it did. */
export function reportedFigures({ reportedDevice }: Pick<Campaign, 'reportedDevice'>): Figure[] {
  const figures: Figure[] = [
    ['IMEI', reportedDevice?.imei ?? ''],
    ["Device's bands", reportedDevice?.bands?.join(', ') ?? ''],
  ];
  return figures.filter(([, text]) => text);
}

/** Why steps gave no result: a line for each reason. */
export function missingResultNotes(results: readonly Result[]): string[] {
  const whyOf = ({ status, skipReason, problem }: Result) =>
    status === 'skipped' ? skipReason && `skipped: ${skipReason}` : status === 'failed' && `gave no result: ${problem}`;
  return [...groupBy(results.filter(whyOf), whyOf)].map(
    ([why, alike]) =>
      `${alike.length > 1 ? 'Steps' : 'Step'} ${alike.map(({ stepIndex }) => stepIndex + 1).join(', ')} ${why}`,
  );
}
