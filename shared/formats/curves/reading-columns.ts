import { formatDb } from '../../base/format';
import { isotonic } from '../../math/isotonic';
import { groupBy, mean } from '../../math/stats';
import type { ColumnRole } from '../column-roles';
import { Question } from '../question';
import { word } from '../table/header-words';
import { candidatesOf, columnChoice, columnFlag, isOpen, passOver, preferring, type Column } from './columns';
import { dtxBeside } from './dtx-share';
import { IS_UPLINK, NO_ANSWER, THROUGHPUT } from './header-meaning';
import { isCount, READING_ROLES, scaled, scaleOf } from './roles';

/** Two columns that give one curve cross their middles within this of each other. */
const AGREEMENT_DB = 0.2;

export interface Readings {
  /** Of one role: a curve each. */
  chosen: Column[];
  /** Of the sampled rows, the one nearest to the middle of the first curve. */
  middleRow: number | null;
  question: Question | null;
  warnings: string[];
}

/** With several sets of counts side by side, the nth NACK column goes with the nth ACK column. */
export function companionOf(columns: readonly Column[], own: Column, role: ColumnRole): Column | null {
  const rank = columns.filter((each) => each.role === own.role).indexOf(own);
  const all = columns.filter((each) => each.role === role);
  return all[rank] ?? all[0] ?? null;
}

const successesAs = (role: ColumnRole, { values }: Column) => values.map((value) => scaled(role, value));

/** Rises with what the device received, whatever the role. */
export function successesOf(columns: readonly Column[], own: Column): number[] {
  if (!isCount(own.role)) return successesAs(own.role, own);
  const [nack, dtx, sent] = (['nack', 'dtx', 'subframes'] as const).map((role) => companionOf(columns, own, role));
  return own.values.map((value, row) => {
    const lost = (nack?.values[row] ?? 0) + (dtx?.values[row] ?? 0);
    return own.role === 'ack' ? value / (sent?.values[row] ?? value + lost) : 1 - lost / (sent?.values[row] ?? NaN);
  });
}

/** Where the values reach half of their top, on the way up. Null where they never do. */
function middleOf(axis: readonly number[], values: readonly number[]): { levelDb: number; row: number } | null {
  const rows = [...axis.keys()].filter((row) => Number.isFinite(axis[row]! + values[row]!));
  const levels = [...groupBy(rows, (row) => axis[row]!)].sort(([a], [b]) => a - b);
  const curve = isotonic(
    levels.map(([, same]) => mean(same.map((row) => values[row]!))),
    levels.map(([, same]) => same.length),
  );
  const half = curve.at(-1)! / 2;
  const above = curve.findIndex((value) => value >= half);
  if (above < 1) return null;
  const [[lowDb], [highDb, [row]]] = [levels[above - 1]!, levels[above]!];
  const share = (half - curve[above - 1]!) / (curve[above]! - curve[above - 1]!);
  return { levelDb: lowDb + share * (highDb - lowDb), row: row! };
}

/** The columns in per cent whose headers say nothing that is known. */
const unknownShares = (columns: readonly Column[]) =>
  columns
    .filter(isOpen)
    .filter(({ words }) => words.includes('%') && !/nac?k|ber\b/.test(words) && !word(NO_ANSWER).test(words));

const roleBySlope = (column: Column, axis: readonly number[]): ColumnRole =>
  !middleOf(axis, column.values) && middleOf(axis, successesAs('bler-percent', column)) ? 'bler-percent' : 'percent';

/** A header in another language is still known by its unit and its slope, if no other column could be the curve. */
function byUnitAlone(columns: readonly Column[], axis: readonly number[]): Column[] {
  const open = unknownShares(columns);
  if (open.length !== 1) return [];
  const [column] = open as [Column];
  column.role = roleBySlope(column, axis);
  column.reason = `it is in per cent, and ${column.role === 'percent' ? 'no other column could be the curve' : 'falls as the level rises'}`;
  return open;
}

/** A rate under words that are not understood may be the uplink's. It has no more claim than a share that makes a curve too. */
function unknownRival(columns: readonly Column[], chosen: Column[], axis: readonly number[]): Question | null {
  const [own] = chosen as [Column];
  const isUnderstood = word(`${THROUGHPUT}|dl|down ?link|pdsch`).test(own.words);
  if (chosen.length > 1 || own.isStated || scaleOf(own.role) !== 'mbps' || isUnderstood) return null;
  for (const other of unknownShares(columns)) {
    const role = roleBySlope(other, axis);
    const shares = successesAs(role, other);
    const [ownDb, otherDb] = [own.values, shares].map((values) => middleOf(axis, values)?.levelDb ?? NaN);
    const apartDb = Math.abs(ownDb! - otherDb!);
    const isWholeCurve = shares.some((share) => share < 0.2) && shares.some((share) => share > 0.9);
    if (isWholeCurve && apartDb > AGREEMENT_DB) return whichReading(own, { ...other, role }, apartDb);
  }
  return null;
}

/** Counts are a reading only beside others that give their whole. */
function wholeReadings(columns: readonly Column[], hasStatedBlocks: boolean): Column[] {
  candidatesOf(columns, ['subframes']);
  for (const role of ['nack', 'dtx'] as const) candidatesOf(columns, [role]);
  const has = (role: ColumnRole) => columns.some((each) => each.role === role && !each.aside);
  const hasWhole = hasStatedBlocks || has('subframes');
  const isWhole = (role: ColumnRole) =>
    role === 'ack' ? hasWhole || has('nack') : role !== 'nack' || (hasWhole && !has('ack'));
  return candidatesOf(columns, READING_ROLES.filter(isWhole));
}

/** `axis` rises with the level, row by sampled row. */
export function chooseReadings(
  columns: readonly Column[],
  axis: readonly number[],
  hasStatedBlocks: boolean,
): Readings {
  const middles = new Map(
    columns
      .filter(({ role }) => READING_ROLES.includes(role))
      .map((column) => [column, middleOf(axis, successesOf(columns, column))]),
  );
  const named = wholeReadings(columns, hasStatedBlocks);
  if (named.length === 0) return { chosen: byUnitAlone(columns, axis), middleRow: null, question: null, warnings: [] };
  const changing = preferring(
    named,
    ({ isConstant, isStated, values }) => isStated || !isConstant || values.includes(0),
    () => 'it does not change',
  );
  const byRole = groupBy(changing, ({ role }) => role);
  const groups = READING_ROLES.flatMap((role) => (byRole.has(role) ? [byRole.get(role)!] : []));
  const chosen = groups.find((group) => group.some((column) => middles.get(column))) ?? groups[0]!;
  const shiftDb = (column: Column, own: Column) =>
    Math.abs((middles.get(column)?.levelDb ?? NaN) - (middles.get(own)?.levelDb ?? NaN));
  function leavesOutLost(other: Column, own: Column): boolean {
    const nack = own.role === 'ack' ? companionOf(columns, own, 'nack') : null;
    const answered =
      nack &&
      middleOf(
        axis,
        own.values.map((ack, row) => ack / (ack + nack.values[row]!)),
      );
    return Math.abs((answered?.levelDb ?? NaN) - middles.get(other)!.levelDb) <= AGREEMENT_DB;
  }
  const readings: Readings = { chosen, middleRow: middles.get(chosen[0]!)?.row ?? null, question: null, warnings: [] };
  for (const group of groups.filter((each) => each !== chosen)) {
    group.forEach((other, rank) => {
      const own = chosen[group.length === chosen.length ? rank : 0]!;
      const apartDb = shiftDb(other, own);
      const isCheck = chosen.length === 1 || group.length === chosen.length;
      if (apartDb > AGREEMENT_DB && leavesOutLost(other, own))
        return void (other.reason = 'it leaves out the blocks that got no answer');
      if (isCheck && apartDb > AGREEMENT_DB) return void (readings.question ??= whichReading(own, other, apartDb));
      if (Number.isNaN(apartDb) && middles.get(own) && !other.isConstant)
        readings.warnings.push(
          `Column ${other.name} does not follow the level as column ${own.name} does, and is not used.`,
        );
      other.reason = apartDb <= AGREEMENT_DB ? `it agrees with column ${own.index + 1}` : 'another column is the curve';
    });
  }
  for (const other of columns.filter(({ aside }) => aside === IS_UPLINK)) {
    const apartDb = shiftDb(other, chosen[0]!);
    if (apartDb > AGREEMENT_DB)
      readings.warnings.push(
        `Column ${other.name} disagrees with column ${chosen[0]!.name} by ${formatDb(apartDb, 1)}. It is the uplink's, and is not used.`,
      );
  }
  const dtx = dtxBeside(columns, chosen);
  readings.question ??= dtx.question ?? unknownRival(columns, chosen, axis);
  readings.warnings.push(...dtx.warnings);
  if (!readings.question)
    for (const other of changing) if (!chosen.includes(other) && !isCount(other.role)) passOver([other], other.reason!);
  return readings;
}

const whichReading = (own: Column, other: Column, apartDb: number) =>
  new Question(
    `Columns ${own.name} and ${other.name} should give the same curve, but lie ${formatDb(apartDb, 1)} apart. Say which is the downlink's reading (${columnFlag(own, own.role)} or ${columnFlag(other, other.role)}).`,
    [own, other].map((column) => columnChoice(`Read column ${column.name}`, [column], column.role)),
  );
