import { formatBler } from '../base/format';
import { tisBlerOf } from '../campaign/result-model';
import { groupBy } from '../math/stats';
import { isTrp } from '../methods/trp/guards';
import { devicesOf, type DeviceRow } from './devices';
import { differencesOf, type Difference } from './differences';
import { driftOf, type Drift } from './drift';
import { setUpNamer, TRAITS, traitText, type ComparedBy, type Entry, type Trait } from './entries';

export interface Pair {
  setUp: string;
  aName: string;
  bName: string;
  /** b less a. Each is null for a pair that does not have that figure. */
  deltaTisDb: number | null;
  deltaTrpDb: number | null;
  /** Of the first difference. */
  uncertaintyDb: number | null;
  isSignificant: boolean | null;
  differences: Difference[];
  /** What differs besides the thing compared. */
  alsoDiffers: string[];
  a: Entry;
  b: Entry;
}

export interface Comparison {
  by: ComparedBy;
  simulated: boolean;
  /** The bands, devices or the like that the results hold, in order. */
  values: string[];
  pairs: Pair[];
  unpaired: string[];
  /** Why there are no pairs, when there are none. */
  problem: string | null;
  drift: Drift[];
  /** The bands that `devices` holds, in order. */
  bands: string[];
  devices: DeviceRow[];
}

const SET_UP: Trait[] = ['band', 'bandwidth', 'antennas'];

/** These are bound to differ in most comparisons, and are no cause of a difference in themselves. */
const UNREMARKABLE: Trait[] = ['campaign', 'date'];

const differing = (a: Entry, b: Entry, by: ComparedBy) =>
  (Object.keys(TRAITS) as Trait[]).filter((trait) => trait !== by && a.traits[trait] !== b.traits[trait]);

/** Each result is used once, and the most alike are paired first. */
function match(first: Entry[], second: Entry[], by: ComparedBy): [Entry, Entry][] {
  const candidates = first.flatMap((a, order) =>
    second
      .filter((b) => b.analysis.kind === a.analysis.kind)
      .map((b) => {
        const traits = differing(a, b, by);
        const isLike = !traits.some((trait) => SET_UP.includes(trait) && a.traits[trait] && b.traits[trait]);
        const weight = traits.length + (traits.includes('device') ? 10 : 0) + (a.repeat === b.repeat ? 0 : 0.5);
        return { a, b, order, isLike, weight };
      }),
  );
  const like = candidates.filter(({ isLike }) => isLike);
  const used = new Set<Entry>();
  return (like.length > 0 ? like : candidates)
    .sort((one, other) => one.weight - other.weight)
    .filter(({ a, b }) => !used.has(a) && !used.has(b) && used.add(a).add(b))
    .sort((one, other) => one.order - other.order)
    .map(({ a, b }) => [a, b]);
}

/** TIS at one error rate says nothing against TIS at another, so the table leaves both out. */
function differingErrorRates(...pair: [Entry, Entry]): string[] {
  const blers = new Set(pair.flatMap(({ analysis }) => tisBlerOf(analysis) ?? []));
  return blers.size > 1 ? [`error rate (${[...blers].map(formatBler).join(' against ')})`] : [];
}

function pairOf(a: Entry, b: Entry, by: ComparedBy, setUp: string): Pair {
  const differences = differencesOf(a, b);
  const { deltaDb, uncertaintyDb, isSignificant } = differences[0]!;
  const valueOf = ({ traits }: Entry, trait: Trait) => traits[trait] || 'not stated';
  return {
    setUp,
    aName: traitText(by, a.traits[by]),
    bName: traitText(by, b.traits[by]),
    deltaTisDb: a.analysis.tisDbm === null ? null : deltaDb,
    deltaTrpDb: isTrp(a.analysis) ? deltaDb : null,
    uncertaintyDb,
    isSignificant,
    differences,
    alsoDiffers: differing(a, b, by)
      .filter((trait) => !UNREMARKABLE.includes(trait))
      // Each band has its own channel numbers.
      .filter((trait) => trait !== 'channel' || by !== 'band' || !/^\d+\d$/.test(a.traits.channel + b.traits.channel))
      .map((trait) => `${TRAITS[trait]} (${valueOf(a, trait)} against ${valueOf(b, trait)})`)
      .concat(differingErrorRates(a, b)),
    a,
    b,
  };
}

/** Without `between`, each band is set against each other, and anything else against the first. */
export function compare(entries: Entry[], by: ComparedBy, between?: readonly [string, string]): Comparison {
  const groups = groupBy(entries, ({ traits }) => traits[by]);
  const values = [...groups.keys()].filter(Boolean);
  if (by !== 'device' && by !== 'campaign') values.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  const sides = between
    ? [between]
    : values
        .slice(0, by === 'band' ? undefined : 1)
        .flatMap((a, index) => values.slice(index + 1).map((b) => [a, b] as const));
  const [nameOf, nameOfBoth] = [setUpNamer(entries, [by]), setUpNamer(entries, [by, 'device'])];
  const pairs = sides
    .filter(([a, b]) => a !== b)
    .flatMap(([a, b]) => match(groups.get(a) ?? [], groups.get(b) ?? [], by))
    .map(([a, b]) => pairOf(a, b, by, (a.traits.device === b.traits.device ? nameOf : nameOfBoth)(a)));
  const paired = new Set(pairs.flatMap(({ a, b }) => [a, b]));
  return {
    by,
    simulated: entries.some(({ analysis }) => analysis.simulated),
    values,
    pairs,
    unpaired: entries
      .filter((entry) => !paired.has(entry) && (between?.includes(entry.traits[by]) ?? true))
      .map(setUpNamer(entries, [])),
    problem: pairs.length > 0 ? null : whyNoPairs(entries, by, values, between),
    drift: driftOf(entries),
    ...devicesOf(entries),
  };
}

function whyNoPairs(entries: Entry[], by: ComparedBy, values: string[], between: readonly string[] = []): string {
  if (entries.length === 0) return 'There is no finished result to compare.';
  if (values.length < 2)
    return `Comparing by ${by} takes two of them, and these results have ${values[0] ? `only "${values[0]}"` : 'none stated'}.`;
  const stranger = between.find((value) => !values.includes(value));
  if (stranger !== undefined) return `No result has the ${by} "${stranger}". They have ${values.join(', ')}.`;
  return between.length > 0 && between[0] === between[1]
    ? `Both sides have the same ${by}.`
    : 'No two results are of one kind, such as two throughput curves or two TRPs.';
}
