import { formatCount, formatDb } from '../../../base/format';
import { linearToDb } from '../../../base/units';
import { groupBy, mean, minBy } from '../../../math/stats';
import { shortName } from './names';
import type { Position } from './positions';

/** Fixed antennas of one chamber seldom differ by more. */
const LEAST_GAP_DB = 3;
const STANDARD_ERRORS = 5;
const FEWEST_IN_A_GROUP = 4;
/** More groups than this are the steps of a turntable or a second stirrer. */
const MOST_GROUPS = 6;

export const folderInZip = ({ file, sweep }: Position): string =>
  file + sweep.slice(file.length).replace(/[^\\/]*$/, '');

/** A name without the number that counts its positions. */
export const seriesOf = ({ sweep }: Position): string => sweep.replace(/\.[a-z]\w*$/i, '').replace(/\d+(\D*)$/, '$1');

/** Where each position comes several times, which time this is. */
export const turnOf = ({ sweep }: Position): string => /, sweep (\d+)$/.exec(sweep)?.[1] ?? '';

/** Describes two groups whose levels lie further apart than their scatter allows, as two loadings do. Else null. */
export function groupsApart(positions: Position[], keyOf: (position: Position) => string): string | null {
  const members = [...groupBy(positions, keyOf).values()].filter(({ length }) => length >= FEWEST_IN_A_GROUP);
  if (members.length < 2 || members.length > MOST_GROUPS) return null;
  const groups = members.map((group) => {
    const levelsDb = group.map(({ level }) => linearToDb(Math.max(1e-30, level)));
    const meanDb = mean(levelsDb);
    return { group, meanDb, variance: mean(levelsDb.map((db) => (db - meanDb) ** 2)) / (group.length - 1) };
  });
  const ends = [minBy(groups, ({ meanDb }) => -meanDb), minBy(groups, ({ meanDb }) => meanDb)] as const;
  const errorDb = Math.sqrt(ends[0].variance + ends[1].variance);
  if (ends[0].meanDb - ends[1].meanDb <= Math.max(LEAST_GAP_DB, STANDARD_ERRORS * errorDb)) return null;
  return ends
    .map(
      ({ group, meanDb }) =>
        `${formatCount(group.length, 'sweep')} near ${formatDb(meanDb, 1)} (${shortName(group[0]!.name)}, …)`,
    )
    .join(', and ');
}
