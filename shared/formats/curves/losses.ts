import { formatDb } from '../../base/format';
import { median, sum } from '../../math/stats';
import { Question } from '../question';
import { word, wordsOf } from '../table/header-words';
import { columnChoice, columnFlag, type Column } from './columns';
import { axisOf, LOWEST_PLAUSIBLE_DBM, offsetOf } from './level-columns';
import { notedNumber, noteName } from './notes';
import { companionOf } from './reading-columns';
import { DENSITIES } from './roles';

/** What a table shows of its losses, beside its level column. */
export interface Evidence {
  columns: readonly Column[];
  notes: readonly string[];
  middleRow: number | null;
  isSideBySide: boolean;
}

/** Why a loss column is not applied. */
export type Unused = Map<Column, string>;

/** Hardly a receiver needs more than the first, and none works under the last. Most need less than the second. */
const [HIGHEST_PLAUSIBLE_DBM, USUAL_DBM, IMPOSSIBLE_DBM] = [-72, -80, -118];

export const ALREADY_ALLOWED = { label: 'The levels already allow for it', answer: { pathLossDb: 0 } };

export const sizesOf = ({ values }: Column): number[] => values.map(Math.abs);

export const usualDb = (column: Column): number => median(sizesOf(column).filter(Number.isFinite));

const middleDbmOf = ({ values }: Column, { middleRow }: Evidence) =>
  values[middleRow ?? -1] ?? median(values.filter(Number.isFinite));

/** The columns of losses that the level does not show to be in it already. */
export function lossColumns(own: Column, { columns, isSideBySide }: Evidence, unused: Unused): Column[] {
  const companion = isSideBySide ? companionOf(columns, own, 'path-loss') : null;
  return columns.filter((column) => {
    const { role, aside, isConstant } = column;
    if (column === own || (role !== 'path-loss' && role !== 'attenuation')) return false;
    if (role === 'path-loss' && companion && column !== companion) return false;
    const sizes = sizesOf(column);
    // As in a second attenuator on the other branch, or a level that is worked out from this loss.
    const movesWithLevel =
      !isConstant &&
      offsetOf(
        axisOf(own),
        sizes.map((size) => -size),
      ).isSteady;
    const reason = aside ?? (movesWithLevel && !column.isStated ? 'the level already follows it' : null);
    if (reason) unused.set(column, reason);
    return !reason && (role === 'path-loss' || sizes.some((size) => size > 0));
  });
}

/** Several losses may be the parts of the path, or its parts beside their total. */
export function wholeLoss(found: Column[], unused: Unused): Column[] {
  const stated = found.filter(({ isStated }) => isStated);
  const totalDb = sum(found.map(usualDb));
  const total = found.length > 2 ? found.filter((each) => Math.abs(2 * usualDb(each) - totalDb) < 0.1) : [];
  const stepped = found.filter(({ role, isConstant }) => role === 'attenuation' && !isConstant);
  const whole =
    stated.length > 0 ? [...new Set([...stated, ...stepped])] : total.length > 0 ? total.slice(0, 1) : found;
  for (const column of found) if (!whole.includes(column)) unused.set(column, 'another column is the whole loss');
  const fixed = whole.filter((each) => !stepped.includes(each) && usualDb(each) > 0);
  const parts = new Set(fixed.map(({ words }) => word('cable|chamber|switch|connectors?').exec(words)?.[2]));
  const areParts = parts.size === fixed.length && !parts.has(undefined);
  if (stated.length > 0 || fixed.length < 2 || areParts) return whole;
  throw new Question(
    `Columns ${fixed.map(({ name }) => name).join(' and ')} are each a loss, and one may hold the other. Mark those that add up to the path loss (such as ${columnFlag(fixed[0]!, 'path-loss')}), or give it (--path-loss).`,
    [
      ...fixed.map((column) => columnChoice(`Take off column ${column.name} alone`, [column], 'path-loss')),
      columnChoice('Take off their sum', fixed, 'path-loss'),
    ],
  );
}

/** By the headers where they say, and else by which of the two levels a receiver could have. */
export function appliesTo(own: Column, losses: Column[], evidence: Evidence): 'applies' | 'applied' | 'unknown' {
  // A tester that is told of an external attenuation shows the level behind it.
  const isPlain = losses.every(({ role, isConstant, isStated }) => role === 'path-loss' || isStated || !isConstant);
  const lossDb = sum(losses.map(usualDb));
  if (lossDb === 0 || own.role === 'attenuation' || (isPlain && own.place === 'tester')) return 'applies';
  const middleDbm = middleDbmOf(own, evidence);
  if (own.role in DENSITIES) return 'unknown';
  if (middleDbm - lossDb < IMPOSSIBLE_DBM && !losses.some(({ isStated }) => isStated)) return 'applied';
  const isNamed = own.place === 'downlink' && isPlain && middleDbm - lossDb > LOWEST_PLAUSIBLE_DBM;
  return isNamed || middleDbm > HIGHEST_PLAUSIBLE_DBM || losses.every(({ isStated }) => isStated)
    ? 'applies'
    : 'unknown';
}

/** A path loss that stands above the table, where the levels cannot allow for it and are a receiver's without it. */
export function notedPathLoss(own: Column, evidence: Evidence): { lossDb: number; note: string } | null {
  const ofDownlink = evidence.notes.filter((note) => !word('ul|uplink').test(wordsOf(note)));
  const noted = notedNumber(ofDownlink, 'path loss', 'dB');
  if (!noted || own.isStated || (own.role !== 'power' && own.role !== 'tester')) return null;
  // Another figure may add to it, and is asked about.
  if (evidence.columns.some(mayBeOfPath) || ofDownlink.filter(notesLoss).length > 1) return null;
  const [lossDb, middleDbm] = [Math.abs(noted.value), middleDbmOf(own, evidence)];
  const isLacking = middleDbm > HIGHEST_PLAUSIBLE_DBM && middleDbm - lossDb < USUAL_DBM;
  return isLacking && middleDbm - lossDb > LOWEST_PLAUSIBLE_DBM ? { lossDb, note: noted.note } : null;
}

export function isItApplied(own: Column, losses: Column[]): Question {
  const flags = losses.map((column) => columnFlag(column, 'path-loss')).join(' ');
  return new Question(
    `The levels in column ${own.name} may lie before or behind the loss of ${formatDb(sum(losses.map(usualDb)))} in column ${losses.map(({ name }) => name).join(' and ')}. Say whether it is still to be taken off (${flags}), or the levels already allow for it (--path-loss 0).`,
    [ALREADY_ALLOWED, columnChoice('Take the loss off', losses, 'path-loss')],
  );
}

const isLoss = ({ role }: Column) => role === 'path-loss' || role === 'attenuation';

const NO_PART_OF_PATH =
  'snr|sinr|rsrq|steps?|margin|tolerance|resolution|k|efficiency|uncertainty|limit|ul|uplink|pa|pb|rho';
/** A word in other letters is not understood, and so may be one of these. */
const CORRECTION = 'offset|correction|cal|calibration|gain|[^ ]*[^ -~][^ ]*';

const mayBeOfPath = (column: Column) =>
  column.role === 'ignore' &&
  !column.isStated &&
  !column.aside &&
  column.isConstant &&
  usualDb(column) > 0 &&
  word('db').test(column.words) &&
  !word(NO_PART_OF_PATH).test(column.words);

const notesLoss = (text: string) =>
  word('(path|cable|chamber) loss|ext\\w* att\\w*').test(wordsOf(text)) && /[1-9]/.test(text);

/**
 * A fixed figure in dB that is not known to be a loss, or a loss that stands only in a note, is never guessed at. It is
 * asked about where the level seems to lack something, and else named if it sounds like a correction.
 */
export function unappliedLoss(own: Column, evidence: Evidence): string[] {
  const open = evidence.columns.filter(mayBeOfPath);
  const note = evidence.notes.find(notesLoss);
  const seemsAhead = own.place !== 'unsaid' || middleDbmOf(own, evidence) > USUAL_DBM;
  const isSettled = !seemsAhead && word('included|already').test(wordsOf(note ?? ''));
  const column = open.find(({ words }) => word(CORRECTION).test(words)) ?? (seemsAhead ? open[0] : undefined);
  const named = column ? `Column ${column.name}` : note && !isSettled && `The ${noteName(note)}`;
  if (!named)
    return own.place === 'downlink' && middleDbmOf(own, evidence) > USUAL_DBM && !evidence.columns.some(isLoss)
      ? [
          `Column ${own.name} is named as a tester's setting, and lies high. If it does not allow for the path, give the path loss (--path-loss).`,
        ]
      : [];
  if (!seemsAhead || own.role === 'attenuation' || own.isStated)
    return [`${named} is not applied. If the levels do not allow for it, give the path loss (--path-loss).`];
  const notedDb = column ? null : Math.abs(notedNumber([note!], 'db', 'dB')?.value ?? 0);
  const isOnlyOne = !evidence.columns.some(({ role }) => role === 'path-loss');
  throw new Question(
    `${named} may be a part of the path from the tester to the device. Give the whole path loss (--path-loss), which is 0 if the levels already allow for it${column ? `, or say that the column is no part of it (${columnFlag(column, 'ignore')})` : ''}.`,
    [
      column ? columnChoice('It is no part of the path', [column], 'ignore') : ALREADY_ALLOWED,
      ...(column && isOnlyOne ? [columnChoice('Take it off as a loss', [column], 'path-loss')] : []),
      ...(notedDb && isOnlyOne ? [{ label: `Take off ${formatDb(notedDb)}`, answer: { pathLossDb: notedDb } }] : []),
    ],
  );
}
