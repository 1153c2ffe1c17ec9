import { formatDb } from '../../../base/format';
import { DB_PER_NEPER, dbToLinear, linearToDb } from '../../../base/units';
import { powerAt } from '../../../math/fourier';
import type { Shape } from './shape';

/** The chance, on either side, that a set of sound positions loses one. */
const FALSE_ALARM = 1e-5;
/** Fixed antennas differ by a few dB, however many frequencies are averaged. */
const NEAREST_ODD_DB = 6;
const SIGMAS_A_DEVIATION = 1.4826;
const MOST_FREQUENCIES = 30;
/** A sweep is a cable's under this ripple, if half its set has the rest. The less they fade, the flatter it must be. */
const FLAT = [
  { ripple: 0.15, others: { points: 0, fades: 3, ripple: 0.7 } },
  { ripple: 0.02, others: { points: 16, fades: 1, ripple: 0.55 } },
];

/** Always one of the values, so that of two equal groups it lies in one. */
export const middleOf = (values: number[]): number => Float64Array.from(values).sort()[(values.length - 1) >> 1]!;

/** The chance that a mean of so many exponential powers is over this ratio to a mean of so many others: Fisher's F. */
function chanceOver(ratio: number, powers: number, others: number): number {
  const share = (powers * ratio) / (others + powers * ratio);
  let [term, chance] = [(1 - share) ** others, 0];
  for (let index = 0; index < powers; index++) {
    chance += term;
    term *= (share * (others + index)) / (index + 1);
  }
  return chance;
}

const dbOf = (level: number) => linearToDb(Math.max(1e-30, level));

/**
 * Why each sweep cannot be a position of the same chamber as most of the others, or null if it can. A mean power over m
 * independent frequencies follows a gamma law of shape m. The sweeps' fades, ripple and scatter must all vouch for m.
 */
export function oddReasons(sweeps: readonly Shape[]): (string | null)[] {
  const count = sweeps.length;
  const middleDb = middleOf(sweeps.map(({ level }) => dbOf(level)));
  const gapsDb = sweeps.map(({ level }) => dbOf(level) - middleDb);
  const fades = middleOf(sweeps.map((sweep) => sweep.fades));
  const scatterDb = SIGMAS_A_DEVIATION * middleOf(gapsDb.map(Math.abs));
  // Noise makes fades of its own, but little ripple. Over m frequencies, the ripple's square is (m - 1) / (m + 1).
  const squared = middleOf(sweeps.map(({ ripple }) => ripple)) ** 2;
  const fromRipple = squared < 1 ? (1 + squared) / (1 - squared) : Infinity;
  const vouched = Math.min(fades, fromRipple, (DB_PER_NEPER / scatterDb) ** 2, MOST_FREQUENCIES);
  const frequencies = Math.max(1, Math.floor(vouched));
  // The middle is itself uncertain, as a mean of half the set would be, and lies a little under the mean.
  const ofMiddle = frequencies * Math.ceil(count / 2);
  const middleShare = (1 - 1 / (3 * frequencies)) * (1 - 0.5 / count);
  // To be low a sweep must fade in its weak components too, so that side has more degrees of freedom.
  const lowFrequencies = Math.max(frequencies, 2 * (frequencies - 1));
  // Any ripple shows a second component, of at least this strength, though it be too weak to make a fade.
  const secondShare = Math.max(1e-6, squared / 4);
  const chanceUnder = (gapDb: number, powers: number) => 1 - chanceOver(dbToLinear(gapDb), powers, ofMiddle);
  const chanceOf = (gapDb: number) =>
    gapDb > 0
      ? chanceOver(middleShare * dbToLinear(gapDb), frequencies, ofMiddle)
      : Math.min(chanceUnder(gapDb, lowFrequencies), chanceUnder(gapDb, 2) / Math.min(1, secondShare));
  const flat = FLAT.find(({ others }) => {
    const fading = sweeps.filter(
      (each) => each.points >= others.points && each.fades >= others.fades && each.ripple >= others.ripple,
    );
    return 2 * fading.length >= count;
  });
  return sweeps.map(({ ripple }, index) => {
    const gapDb = gapsDb[index]!;
    const gap = `${formatDb(Math.abs(gapDb), 1)} ${gapDb > 0 ? 'over' : 'under'} the middle of its set`;
    if (Math.abs(gapDb) > NEAREST_ODD_DB && chanceOf(gapDb) < FALSE_ALARM / count)
      return `it lies ${gap}, as ${gapDb > 0 ? "a cable's sweep" : 'a dead or open sweep'} would`;
    if (flat && ripple < flat.ripple) return `it is flat where the others fade, as a cable's sweep is, and lies ${gap}`;
    return null;
  });
}

type Comparable = Shape & { s21: Float64Array; hasPhase: boolean; s22?: Float32Array | null };

/** What rounding to 3 digits, or to 0.01 dB and 0.1°, can change. */
const ROUNDING = 3e-3;
const FEWEST_POINTS_TO_COMPARE = 4;

/** Sweeps on one grid that repeat an earlier one, each with that one. */
export function repeatsAmong<Sweep extends Comparable>(sweeps: readonly Sweep[]): Map<Sweep, Sweep> {
  const repeats = new Map<Sweep, Sweep>();
  const byLevel = sweeps.map((sweep, order) => ({ sweep, order })).sort((a, b) => a.sweep.level - b.sweep.level);
  const groups = new Map<number, Sweep[]>();
  const firsts: typeof byLevel = [];
  const orders = new Map(sweeps.map((sweep, order) => [sweep, order]));
  for (const each of byLevel) {
    let at = firsts.length - 1;
    const isNear = () => at >= 0 && firsts[at]!.sweep.level >= each.sweep.level * (1 - 2 * ROUNDING);
    while (isNear() && !areSame(firsts[at]!.sweep, each.sweep)) at--;
    if (isNear()) groups.get(firsts[at]!.order)!.push(each.sweep);
    else {
      firsts.push(each);
      groups.set(each.order, [each.sweep]);
    }
  }
  for (const group of groups.values()) {
    // Of a sweep saved in two forms, the one with phase tells more, and then the one with the reflection.
    const worthOf = ({ hasPhase, s22 }: Sweep) => (hasPhase ? 2 : 0) + (s22 ? 1 : 0);
    const [kept, ...others] = group.sort((a, b) => worthOf(b) - worthOf(a) || orders.get(a)! - orders.get(b)!);
    for (const other of others) repeats.set(other, kept!);
  }
  return repeats;
}

function areSame(a: Comparable, b: Comparable): boolean {
  const points = a.s21.length / 2;
  const hasPhase = a.hasPhase && b.hasPhase;
  // Two narrow sweeps can agree by chance, so they must agree in every digit, and two flat ones in phase too.
  const isUneven = a.ripple > 0.5 && points >= 2 * FEWEST_POINTS_TO_COMPARE;
  const isRich = isUneven && (hasPhase || a.fades >= 2);
  if (points < FEWEST_POINTS_TO_COMPARE || !(isUneven || (hasPhase && a.ripple > 0))) return false;
  let left = (isRich ? ROUNDING ** 2 : 1e-12) * a.level * points;
  for (let point = 0; point < points && left >= 0; point++)
    left -= hasPhase
      ? (a.s21[2 * point]! - b.s21[2 * point]!) ** 2 + (a.s21[2 * point + 1]! - b.s21[2 * point + 1]!) ** 2
      : (Math.sqrt(powerAt(a.s21, point)) - Math.sqrt(powerAt(b.s21, point))) ** 2;
  return left >= 0;
}
