import { groupBy } from '../math/stats';
import { differencesOf, type Difference } from './differences';
import { setUpNamer, type Entry, type Trait } from './entries';

export interface DriftPoint extends Pick<Difference, 'deltaDb' | 'uncertaintyDb' | 'isSignificant'> {
  time: string;
  /** A kept curve has a day and no time of day. */
  isDateOnly: boolean;
  campaign: string;
  firmware: string;
  tisDbm: number;
}

/** One device's TIS in one set-up over time. Each change is from the first. */
export interface Drift {
  name: string;
  simulated: boolean;
  points: DriftPoint[];
}

const SAME: Trait[] = ['device', 'band', 'channel', 'bandwidth', 'antennas', 'mcs', 'loading', 'bench', 'data'];

export function driftOf(entries: readonly Entry[]): Drift[] {
  const dated = entries.filter(({ time, analysis }) => time && analysis.tisDbm !== null);
  const nameOf = setUpNamer(dated, ['device']);
  const keyOf = ({ traits, analysis }: Entry) => JSON.stringify([analysis.kind, SAME.map((trait) => traits[trait])]);
  return [...groupBy(dated, keyOf).values()]
    .filter((group) => group.length > 1)
    .map((group) => {
      const [first] = group.sort((a, b) => a.time.localeCompare(b.time)) as [Entry];
      const points = group.map((entry) => {
        const { deltaDb, uncertaintyDb, isSignificant } = differencesOf(first, entry)[0]!;
        const { campaign, firmware } = entry.traits;
        const change =
          entry === first
            ? { deltaDb: null, uncertaintyDb: null, isSignificant: null }
            : { deltaDb, uncertaintyDb, isSignificant };
        return {
          time: entry.time,
          isDateOnly: entry.errorKeys === null,
          campaign,
          firmware,
          tisDbm: entry.analysis.tisDbm!,
          ...change,
        };
      });
      return { name: `${first.traits.device} · ${nameOf(first)}`, simulated: first.analysis.simulated, points };
    });
}
