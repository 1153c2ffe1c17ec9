import { InputError } from '../../base/errors';
import { formatDb, formatDbm } from '../../base/format';
import { bandwidthSchema } from '../../lte/bandwidth';
import { median, sum } from '../../math/stats';
import type { ImportOptions } from '../import-options';
import { Question } from '../question';
import { word, wordsOf } from '../table/header-words';
import { columnChoice, columnFlag, type Column } from './columns';
import { LOWEST_PLAUSIBLE_DBM, offsetOf } from './level-columns';
import { companionOf } from './reading-columns';
import { DENSITIES } from './roles';

/** From a file's level column to the total power at the device. */
export interface LevelPath {
  /** Null in a sweep of attenuation from a stated source. */
  level: Column | null;
  offsetDb: number;
  /** Each row's own value is taken off, whatever its sign. */
  losses: Column[];
  conversions: string[];
  warnings: string[];
  /** Why a loss column is not applied. */
  unused: Map<Column, string>;
}

interface Evidence {
  columns: readonly Column[];
  notes: readonly string[];
  middleRow: number | null;
  isSideBySide: boolean;
}

/** No receiver needs more than this, or works with less than that. */
const [HIGHEST_PLAUSIBLE_DBM, IMPOSSIBLE_DBM] = [-62, -118];

const sizesOf = ({ values }: Column) => values.map(Math.abs);
const usualDb = (column: Column) => median(sizesOf(column).filter(Number.isFinite));

/** Throws where the file and the options leave a step of the way open. */
export function levelPathOf(own: Column, evidence: Evidence, options: ImportOptions): LevelPath {
  const path: LevelPath = { level: own, offsetDb: 0, losses: [], conversions: [], warnings: [], unused: new Map() };
  if (own.role === 'attenuation') takeSource(path, own, evidence, options);
  if (own.doubt)
    path.warnings.push(`The level is column ${own.name}. If that is the device's own report, it is not calibrated.`);
  takeLoss(path, own, evidence, options);
  const density = path.level && DENSITIES[path.level.role];
  if (density) {
    const bandwidthMhz = bandwidthSchema.safeParse(options.bandwidthMhz ?? bandwidthIn(evidence.columns)).data;
    if (!bandwidthMhz)
      throw new InputError(
        `The levels in column ${path.level!.name} are for each ${density.part}. Give the LTE bandwidth (--bandwidth) to turn them into total power.`,
      );
    const totalDb = density.toTotalDb(bandwidthMhz);
    path.offsetDb += totalDb;
    path.conversions.unshift(
      `The level for each ${density.part} is raised by ${formatDb(totalDb)} to the total of ${bandwidthMhz} MHz.`,
    );
  }
  return path;
}

const bandwidthIn = (columns: readonly Column[]) =>
  columns
    .find(({ words, isConstant }) => isConstant && word('bandwidth|bw').test(words) && !/coheren/.test(words))
    ?.values.find(Number.isFinite);

function takeSource(path: LevelPath, attenuation: Column, { columns }: Evidence, { sourceLevelDbm }: ImportOptions) {
  const sources = columns.filter(({ role }) => role === 'power' || role === 'tester' || role in DENSITIES);
  if (sourceLevelDbm === undefined && sources.length !== 1)
    throw new InputError(
      `Column ${attenuation.name} is an attenuation, and not a power. Give the source level ahead of the attenuator, in dBm (--source-level).`,
    );
  path.level = sourceLevelDbm === undefined ? sources[0]! : null;
  path.offsetDb = sourceLevelDbm ?? 0;
  path.losses.push(attenuation);
  const source = path.level ? `column ${path.level.name}` : `the stated source level of ${formatDbm(sourceLevelDbm)}`;
  path.conversions.push(`The level is ${source}, less the attenuation.`);
}

function takeLoss(path: LevelPath, own: Column, evidence: Evidence, { pathLossDb }: ImportOptions): void {
  const found = lossColumns(own, evidence, path);
  const passOver = (columns: Column[], reason: string) => columns.forEach((column) => path.unused.set(column, reason));
  const apply = (columns: Column[]) => {
    path.losses.push(...columns);
    for (const column of columns)
      path.conversions.push(
        `The file's own loss in column ${column.name}, ${column.isConstant ? '' : 'about '}${formatDb(usualDb(column))}, is taken off the level.`,
      );
  };
  if (own.place === 'device') {
    passOver(found, 'the level is already that at the device');
    if (pathLossDb && !own.isPastStatedLoss) throw lossTwice(own, pathLossDb);
    if (pathLossDb)
      path.conversions.push(
        `The stated path loss of ${formatDb(pathLossDb)} is the tester's, and is not taken off again.`,
      );
    return;
  }
  if (pathLossDb !== undefined) {
    // An attenuator that is stepped is no part of one fixed loss.
    const stepped = found.filter(({ role, isConstant }) => role === 'attenuation' && !isConstant);
    const replaced = found.filter((column) => !stepped.includes(column));
    apply(stepped);
    passOver(replaced, 'the stated path loss takes its place');
    path.offsetDb -= pathLossDb;
    if (pathLossDb > 0)
      path.conversions.push(`The stated path loss of ${formatDb(pathLossDb)} is taken off the level.`);
    if (replaced.length > 0 && Math.abs(sum(replaced.map(usualDb)) - pathLossDb) > 0.1)
      path.warnings.push(
        `The stated path loss of ${formatDb(pathLossDb)} is used in place of the file's own ${formatDb(sum(replaced.map(usualDb)))} in column ${replaced.map(({ name }) => name).join(' and ')}.`,
      );
    return;
  }
  const isAtTester = own.place === 'tester' && own.role !== 'attenuation';
  if (found.length === 0 && isAtTester)
    throw new Question(
      `The levels in column ${own.name} are those at the tester. Give the path loss (--path-loss), which is 0 if the tester already allows for it.`,
      [],
    );
  if (found.length === 0) return void path.warnings.push(...unappliedLoss(evidence));
  if (own.isStated && own.role === 'power') return passOver(found, 'you stated that the level is that at the device');
  const losses = wholeLoss(found, path);
  const verdict = appliesTo(own, losses, evidence.middleRow);
  if (verdict === 'unknown') throw isItApplied(own, losses);
  if (verdict === 'applies') return apply(losses);
  passOver(losses, 'the level seems to allow for it already');
  path.warnings.push(
    `The loss in column ${losses[0]!.name} is not applied, since no receiver works at the levels that it would give. If it does apply, give it as the path loss (--path-loss).`,
  );
}

function lossColumns(own: Column, { columns, isSideBySide }: Evidence, { unused }: LevelPath): Column[] {
  const companion = isSideBySide ? companionOf(columns, own, 'path-loss') : null;
  return columns.filter((column) => {
    const { role, aside, isConstant } = column;
    if (column === own || (role !== 'path-loss' && role !== 'attenuation')) return false;
    if (role === 'path-loss' && companion && column !== companion) return false;
    const sizes = sizesOf(column);
    const ahead = own.values.map((value, row) => value + sizes[row]!);
    const isInLevel =
      !isConstant &&
      own.role !== 'attenuation' &&
      offsetOf(
        ahead,
        sizes.map(() => 0),
      ).isSteady;
    const reason = aside ?? (isInLevel && !column.isStated ? 'the level already follows it' : null);
    if (reason) unused.set(column, reason);
    return !reason && (role === 'path-loss' || sizes.some((size) => size > 0));
  });
}

/** Several losses may be the parts of the path, or its parts beside their total. */
function wholeLoss(found: Column[], { unused }: LevelPath): Column[] {
  const stated = found.filter(({ isStated }) => isStated);
  const totalDb = sum(found.map(usualDb));
  const total = found.length > 2 ? found.filter((each) => Math.abs(2 * usualDb(each) - totalDb) < 0.1) : [];
  const stepped = found.filter(({ role, isConstant }) => role === 'attenuation' && !isConstant);
  const whole =
    stated.length > 0 ? [...new Set([...stated, ...stepped])] : total.length > 0 ? total.slice(0, 1) : found;
  for (const column of found) if (!whole.includes(column)) unused.set(column, 'another column is the whole loss');
  const fixed = whole.filter((each) => !stepped.includes(each) && usualDb(each) > 0);
  if (stated.length > 0 || fixed.length < 2) return whole;
  throw new Question(
    `Columns ${fixed.map(({ name }) => name).join(' and ')} are each a loss, and one may hold the other. Mark those that add up to the path loss (such as ${columnFlag(fixed[0]!, 'path-loss')}), or give it (--path-loss).`,
    [
      ...fixed.map((column) => columnChoice(`Take off column ${column.name} alone`, [column], 'path-loss')),
      columnChoice('Take off their sum', fixed, 'path-loss'),
    ],
  );
}

/** By the headers where they say, and else by which of the two levels a receiver could have. */
function appliesTo(own: Column, losses: Column[], middleRow: number | null): 'applies' | 'applied' | 'unknown' {
  // A tester that is told of an external attenuation shows the level behind it.
  const isPlain = losses.every(({ role, isConstant, isStated }) => role === 'path-loss' || isStated || !isConstant);
  const lossDb = sum(losses.map(usualDb));
  if (lossDb === 0 || own.role === 'attenuation' || (isPlain && own.place === 'tester')) return 'applies';
  const middleDbm = own.values[middleRow ?? -1] ?? median(own.values.filter(Number.isFinite));
  if (own.role in DENSITIES) return 'unknown';
  if (middleDbm - lossDb < IMPOSSIBLE_DBM && !losses.some(({ isStated }) => isStated)) return 'applied';
  const isNamed = own.place === 'downlink' && isPlain && middleDbm - lossDb > LOWEST_PLAUSIBLE_DBM;
  return isNamed || middleDbm > HIGHEST_PLAUSIBLE_DBM || losses.every(({ isStated }) => isStated)
    ? 'applies'
    : 'unknown';
}

function isItApplied(own: Column, losses: Column[]): Question {
  const flags = losses.map((column) => columnFlag(column, 'path-loss')).join(' ');
  return new Question(
    `The levels in column ${own.name} may lie before or behind the loss of ${formatDb(sum(losses.map(usualDb)))} in column ${losses.map(({ name }) => name).join(' and ')}. Say whether it is still to be taken off (${flags}), or the levels already allow for it (--path-loss 0).`,
    [
      { label: 'The levels already allow for it', answer: { pathLossDb: 0 } },
      columnChoice('Take the loss off', losses, 'path-loss'),
    ],
  );
}

const lossTwice = (own: Column, pathLossDb: number) =>
  new Question(
    `Column ${own.name} is named as the power at the device, so the path loss of ${formatDb(pathLossDb)} would be taken off twice. Leave the loss out, or say that these are the tester's levels (${columnFlag(own, own.role === 'power' ? 'tester' : own.role)}).`,
    [
      columnChoice("They are the tester's levels", [own], own.role === 'power' ? 'tester' : own.role),
      { label: 'Leave the path loss out', answer: { pathLossDb: undefined } },
    ],
  );

/** A correction whose sign is not known, or one that stands only in the notes, is named and not guessed at. */
function unappliedLoss({ columns, notes }: Evidence): string[] {
  const isOne = (words: string) => word('offset|correction|cal|calibration|gain').test(words) && word('db').test(words);
  const column = columns.find(
    (each) => each.role === 'ignore' && !each.isStated && !each.aside && isOne(each.words) && usualDb(each) > 0,
  );
  const note = notes.find(
    (text) => word('(path|cable|chamber) loss|ext\\w* att\\w*').test(wordsOf(text)) && /[1-9]/.test(text),
  );
  const named = column ? `Column ${column.name}` : note && `The note "${note.slice(0, 60)}"`;
  return named ? [`${named} is not applied. If the levels do not allow for it, give the path loss (--path-loss).`] : [];
}
