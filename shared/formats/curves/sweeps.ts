import { formatCount, formatDb } from '../../base/format';
import { clamp } from '../../base/units';
import { groupBy, mean, median, minBy, sum } from '../../math/stats';
import { word, wordsOf } from '../table/header-words';
import { Indices } from '../table/sheet';
import { REPEAT } from './layout';
import { withConversion, type Rows } from './rows';

/** One pass over the levels. */
interface Sweep {
  rows: Uint32Array;
  /** The last text above it. */
  title: string;
}

/** Sweeps of one curve may lie this far apart, or as many times their own scatter. */
const SAME_CURVE_DB = { successive: 1, interleaved: 2 };
const SCATTERS_APART = 4;

/** From a quarter to three quarters of the maximum. A wider curve moves more with the positions that it happened on. */
const USUAL_WIDTH_DB = 4;

/** Sweeps that are averaged though they lie further apart than this get a warning. */
const CLOSE_DB = 0.5;

const FEWEST_LEVELS = 4;

/** A table that turns back this often is a search or a dwell, and no row of sweeps. */
const FEWEST_ROWS_A_SWEEP = 5;

const SET_UP =
  'bands?|b ?\\d+|device|dut|ue|serial|sn|channel|ch|earfcn|\\d* ?mhz|antennas?|mcs|firmware|fw|siso|mimo|\\dx\\d|loading';

/** A sweep ends where the level turns back, or at a line of text. */
function successiveSweeps({ table, kept, levelsDbm }: Rows): Sweep[] {
  const remarks = [...table.remarks];
  const sweeps: Sweep[] = [];
  let [from, direction, next, title] = [0, 0, 0, table.title];
  for (let at = 0; at <= kept.length; at++) {
    const step = at > from ? Math.sign(levelsDbm[kept[at]!]! - levelsDbm[kept[at - 1]!]!) : 0;
    let remark;
    while (next < remarks.length && remarks[next]![0] <= table.lines[kept[at]!]!) remark = remarks[next++]![1];
    if (at > from && (at === kept.length || remark || step * direction < 0)) {
      if (sweeps.push({ rows: kept.subarray(from, at), title }) > 2 + kept.length / FEWEST_ROWS_A_SWEEP) return [];
      [from, direction] = [at, 0];
    } else direction ||= step;
    title = remark ?? title;
  }
  return sweeps;
}

const MOST_INTERLEAVED = 20;

/** In a table sorted by level, the nth row at each level belongs to the nth sweep. */
function interleavedSweeps({ kept, levelsDbm }: Rows): Sweep[] {
  const counts = new Map<number, number>();
  const sweeps: Indices[] = [];
  for (const row of kept) {
    const rank = counts.get(levelsDbm[row]!) ?? 0;
    if (rank >= MOST_INTERLEAVED || counts.size > 10_000) return [];
    counts.set(levelsDbm[row]!, rank + 1);
    (sweeps[rank] ??= new Indices()).push(row);
  }
  return sweeps.map((rows) => ({ rows: rows.done().sort((a, b) => levelsDbm[a]! - levelsDbm[b]!), title: '' }));
}

/** Lowest level first, and one for each level. */
function pointsOf({ rows }: Sweep, { levelsDbm, values }: Rows): { x: number[]; y: number[] } {
  const [x, y]: [number[], number[]] = [[], []];
  let count = 0;
  for (const row of rows) {
    if (levelsDbm[row] === x.at(-1)) y[y.length - 1]! += (values![row]! - y.at(-1)!) / ++count;
    else [count] = [1, x.push(levelsDbm[row]!), y.push(values![row]!)];
  }
  return x[0]! > x.at(-1)! ? { x: x.reverse(), y: y.reverse() } : { x, y };
}

type Points = ReturnType<typeof pointsOf>;

/** The area that each point's own scatter may add, from how far it lies off the line between its neighbours. */
function roughness({ x, y }: Points): number {
  let squares = 0;
  for (let at = 1; at < x.length - 1; at++) {
    const width = x[at + 1]! - x[at - 1]!;
    const onLine = y[at - 1]! + ((y[at + 1]! - y[at - 1]!) * (x[at]! - x[at - 1]!)) / width;
    squares += (((y[at]! - onLine) * width) / 2) ** 2 / 1.5;
  }
  return Math.sqrt(squares);
}

/** Maxima that differ by less than this share are one maximum, measured twice. */
const SAME_TOP = 0.85;

/** How far a sweep lies to the right of another: the area between them over their height. Null where they share no slope. */
function shiftOf(own: Points, base: Points, top: number): { shiftDb: number; scatterDb: number } | null {
  let [ownArea, baseArea, lowest, highest, shared, under, ours, theirs] = [0, 0, Infinity, -Infinity, 0, 0, 0, 0];
  own.x.forEach((levelDbm, at) => {
    if (levelDbm < base.x[0]! || levelDbm > base.x.at(-1)!) return;
    while (under < base.x.length - 2 && base.x[under + 1]! < levelDbm) under++;
    const share = (levelDbm - base.x[under]!) / (base.x[under + 1]! - base.x[under]!);
    const onBase = base.y[under]! + share * (base.y[under + 1]! - base.y[under]!);
    const widthDb = shared++ > 0 ? levelDbm - own.x[at - 1]! : 0;
    ownArea += ((ours + own.y[at]!) / 2) * widthDb;
    baseArea += ((theirs + onBase) / 2) * widthDb;
    ours = own.y[at]!;
    theirs = onBase;
    lowest = Math.min(lowest, ours, theirs);
    highest = Math.max(highest, ours, theirs);
  });
  const height = highest - lowest;
  if (shared < FEWEST_LEVELS || !(height > 0.4 * top)) return null;
  const asTheyAreDb = (baseArea - ownArea) / height;
  const atOneTopDb =
    Math.min(ours, theirs) > SAME_TOP * highest ? (baseArea - (ownArea * theirs) / ours) / height : Infinity;
  return { shiftDb: minBy([asTheyAreDb, atOneTopDb], Math.abs), scatterDb: roughness(own) / height };
}

/** The sweeps in groups that lie apart, with the span of them all. */
function byShift(sweeps: Sweep[], rows: Rows, sameDb: number): { groups: Sweep[][]; spanDb: number; isLoose: boolean } {
  const base = pointsOf(
    minBy(sweeps, (sweep) => -sweep.rows.length),
    rows,
  );
  const top = base.y.reduce((a, b) => Math.max(a, b));
  const shifts = sweeps.map((sweep) => shiftOf(pointsOf(sweep, rows), base, top));
  const placed = shifts.filter((each) => each !== null).sort((a, b) => a.shiftDb - b.shiftDb);
  if (placed.length < 2) return { groups: [sweeps], spanDb: NaN, isLoose: false };
  const scatterDb = Math.SQRT2 * median(placed.map((each) => each.scatterDb));
  const widthDb = [0.75, 0.25]
    .map((share) => base.x[base.y.findIndex((value) => value >= share * top)]!)
    .reduce((a, b) => a - b);
  const shallowness = clamp(widthDb / USUAL_WIDTH_DB, 1, 2);
  const gaps = placed
    .slice(1)
    .map(({ shiftDb }, index) => ({ fromDb: shiftDb, gapDb: shiftDb - placed[index]!.shiftDb }));
  const wide = gaps.filter(({ gapDb }) => gapDb > Math.max(sameDb * shallowness, SCATTERS_APART * scatterDb));
  const groupOf = (shiftDb: number) => wide.filter(({ fromDb }) => shiftDb >= fromDb).length;
  const within = [
    ...groupBy(
      placed.map(({ shiftDb }) => shiftDb),
      groupOf,
    ).values(),
  ].flatMap((each) => {
    const centreDb = mean(each);
    return each.map((shiftDb) => (shiftDb - centreDb) ** 2);
  });
  // Sweeps at single stirrer positions lie all over, and leave gaps by chance.
  const withinDb = Math.sqrt(sum(within) / Math.max(1, placed.length - wide.length - 1));
  const areApart = wide.some(({ gapDb }) => gapDb > SCATTERS_APART * withinDb);
  const groups = groupBy(sweeps.entries(), ([index]) => (areApart ? groupOf(shifts[index]?.shiftDb ?? 0) : 0));
  return {
    groups: [...groups.values()].map((group) => group.map(([, sweep]) => sweep)),
    spanDb: placed.at(-1)!.shiftDb - placed[0]!.shiftDb,
    isLoose:
      groups.size === 1 &&
      placed.length < 4 &&
      gaps.some(({ gapDb }) => gapDb > Math.max(CLOSE_DB * shallowness, SCATTERS_APART * scatterDb)),
  };
}

/** What a title says of the set-up, without the number of its run. Empty where it names none. */
function setUpIn(title: string): string {
  const words = wordsOf(title)
    .replace(new RegExp(`\\b(${REPEAT})\\b[ \\d]*`, 'g'), '')
    .trim();
  return word(SET_UP).test(words) ? words : '';
}

/** Groups whose titles name other set-ups, and which go over the same levels. */
function byTitle(sweeps: Sweep[], { levelsDbm }: Rows): Sweep[][] {
  const setUps = new Map([...new Set(sweeps.map(({ title }) => title))].map((title) => [title, setUpIn(title)]));
  let setUp = '';
  const groups = [...groupBy(sweeps, ({ title }) => (setUp = setUps.get(title) || setUp)).values()];
  const spans = groups.map((group) => group.flatMap(({ rows }) => [levelsDbm[rows[0]!]!, levelsDbm[rows.at(-1)!]!]));
  const lowestTop = Math.min(...spans.map((ends) => ends.reduce((a, b) => Math.max(a, b))));
  return spans.every((ends) => ends.some((levelDbm) => levelDbm < lowestTop)) ? groups : [sweeps];
}

/** The curves that one pair of columns holds: one, unless its sweeps are of other set-ups or lie too far apart. */
export function curvesIn(rows: Rows): { name: string; rows: Rows }[] {
  const successive = successiveSweeps(rows);
  const sweeps = successive.length > 1 ? successive : interleavedSweeps(rows);
  if (sweeps.length < 2) return [{ name: '', rows }];
  const parts = byTitle(sweeps, rows).flatMap((titled) => {
    const { groups, spanDb, isLoose } = byShift(
      titled,
      rows,
      SAME_CURVE_DB[sweeps === successive ? 'successive' : 'interleaved'],
    );
    return groups.map((group) => ({ group, isLoose, spanDb: groups.length > 1 ? NaN : spanDb }));
  });
  const { lines } = rows.table;
  return parts.map(({ group, spanDb, isLoose }, index) => {
    const { title, rows: first } = group[0]!;
    const isOwnTitle = title && parts.filter((other) => other.group[0]!.title === title).length === 1;
    const place = sweeps === successive ? `From line ${lines[first[0]!]}` : `Reading ${index + 1} at each level`;
    const kept = new Indices();
    if (parts.length > 1) for (const sweep of group) for (const row of sweep.rows) kept.push(row);
    const apart = formatDb(spanDb, 1);
    const own = {
      ...rows,
      kept: parts.length > 1 ? kept.done().sort() : rows.kept,
      warnings: [
        ...rows.warnings,
        ...(isLoose && sweeps === successive
          ? [`The sweeps lie ${apart} apart, and are averaged. The ± does not cover that.`]
          : []),
      ],
    };
    const averaged = `${formatCount(group.length, 'sweep')} are averaged. They lie within ${apart} of each other.`;
    return {
      name: parts.length === 1 ? '' : isOwnTitle ? title : place,
      rows: Number.isNaN(spanDb) ? own : withConversion(own, averaged),
    };
  });
}
