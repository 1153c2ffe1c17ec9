import { formatDb, formatDbm } from '../../base/format';
import { BANDWIDTHS_MHZ, bandwidthSchema, epreToTotalDb } from '../../lte/bandwidth';
import { median } from '../../math/stats';
import type { ImportOptions } from '../import-options';
import { Question } from '../question';
import { word } from '../table/header-words';
import { candidatesOf, columnFlag, passOver, preferring, type Column } from './columns';
import { IS_REPORT } from './header-meaning';
import { DENSITIES, LEVEL_ROLES } from './roles';

/** Two columns of one level may differ by their rounding. */
const AGREEMENT_DB = 0.3;
const STEADY_DB = 0.6;

/** A tester set this low already allows for the path, so a level far under it is the device's own, for one subcarrier. */
const ALLOWS_FOR_PATH_DBM = -78;
const PLAUSIBLE_SWEEP_DBM = -72;
const LEAST_SUBCARRIERS_DB = 15;

/** It may be the lab's calibrated level, or what the device says of it. */
const DEVICE_RECEIVED = '(ue|dut|device|modem|phone) (rx|received?)';

/** The columns that may be the level. Where none changes but an attenuation does, that is the level. */
export function levelCandidates(columns: readonly Column[], { sourceLevelDbm }: ImportOptions): Column[] {
  const levels = candidatesOf(columns, LEVEL_ROLES);
  const changing = columns.filter(({ aside, isConstant }) => !aside && !isConstant);
  const isLoss = ({ role }: Column) => role === 'path-loss' && (sourceLevelDbm !== undefined || levels.length > 0);
  const swept = [...changing.filter(({ role }) => role === 'attenuation'), ...changing.filter(isLoss)];
  const isSwept = swept.length > 0 && levels.every(({ isConstant, doubt }) => isConstant || doubt);
  if (!isSwept) return levels;
  passOver(
    levels.filter(({ doubt }) => doubt),
    IS_REPORT,
  );
  swept[0]!.role = 'attenuation';
  return swept.slice(0, 1);
}

/** Rises with the level at the device. */
export const axisOf = ({ role, values }: Column): number[] =>
  role === 'attenuation' ? values.map((value) => -Math.abs(value)) : values;

/** How far `a` lies above `b`, and whether that is the same on nearly every row. */
export function offsetOf(a: readonly number[], b: readonly number[]): { offsetDb: number; isSteady: boolean } {
  const gaps = a.map((value, row) => value - b[row]!).filter(Number.isFinite);
  const offsetDb = median(gaps);
  return { offsetDb, isSteady: gaps.filter((gap) => Math.abs(gap - offsetDb) > STEADY_DB).length <= gaps.length / 10 };
}

const PLACES: Column['place'][] = ['device', 'unsaid', 'downlink', 'tester'];

const directness = ({ role, place }: Column) => 10 * LEVEL_ROLES.indexOf(role) + PLACES.indexOf(place);

/** Its sampled levels as total power at the device. Null where that takes a loss or a bandwidth that is not known. */
function atDevice({ role, place, values }: Column, columns: readonly Column[], options: ImportOptions) {
  const bandwidthMhz = bandwidthSchema.safeParse(options.bandwidthMhz).data;
  const totalDb = DENSITIES[role] ? bandwidthMhz && DENSITIES[role].toTotalDb(bandwidthMhz) : 0;
  const losses = columns.filter((each) => each.role === 'path-loss' && !each.aside);
  const lossDb = (row: number) =>
    place === 'device' ? 0 : (options.pathLossDb ?? (losses.length === 1 ? Math.abs(losses[0]!.values[row]!) : NaN));
  const levelsDbm = values.map((value, row) => value + (totalDb ?? NaN) - lossDb(row));
  return levelsDbm.some(Number.isFinite) ? levelsDbm : null;
}

/** Why two columns cannot both be the level. Null where they can. */
function clash(own: Column, other: Column, columns: readonly Column[], options: ImportOptions): string | null {
  const [ownDbm, otherDbm] = [own, other].map((each) => atDevice(each, columns, options));
  const areKnown = ownDbm && otherDbm;
  const { offsetDb, isSteady } = areKnown ? offsetOf(otherDbm, ownDbm) : offsetOf(other.values, own.values);
  if (!isSteady) return 'do not move together';
  const apart = `lie ${formatDb(Math.abs(offsetDb), 1)} apart`;
  if (areKnown) return Math.abs(offsetDb) > AGREEMENT_DB ? `${apart} at the device` : null;
  if (Math.abs(offsetDb) <= AGREEMENT_DB || other.role in DENSITIES) return null;
  const isPathBetween = own.place === 'device' && other.place !== 'device' && offsetDb > 0;
  const mayBeReport =
    (offsetDb > LEAST_SUBCARRIERS_DB || word(DEVICE_RECEIVED).test(own.words)) && usualDbm(other) < ALLOWS_FOR_PATH_DBM;
  return isPathBetween && !mayBeReport ? null : apart;
}

function whichLevel(own: Column, other: Column, cause: string, { pathLossDb }: ImportOptions): Question {
  const isFree = ({ place }: Column) => place === 'device' && !!pathLossDb;
  const roleOf = (column: Column) => (column.place === 'downlink' && own.place === 'device' ? 'tester' : column.role);
  const flags = [own, other].map(
    (each) => `${columnFlag(each, roleOf(each))}${isFree(each) ? ' with no --path-loss' : ''}`,
  );
  return new Question(
    `Columns ${own.name} and ${other.name} may each be the level, but ${cause}. One may be the device's own report. Say which to read (${flags.join(', or ')}).`,
    [own, other].map((column) => ({
      label: `The level is column ${column.name}`,
      answer: { columns: { [column.index + 1]: roleOf(column) }, ...(isFree(column) && { pathLossDb: undefined }) },
    })),
  );
}

const usualDbm = ({ values }: Column) => median(values.filter(Number.isFinite));

/** Where the tester's column gives a level that a receiver could have, another that strays from it is the device's own. */
function withoutReports(levels: Column[], columns: readonly Column[], options: ImportOptions): Column[] {
  const set = levels.find(({ place }) => place === 'tester' || place === 'downlink');
  const setDbm = set && atDevice(set, columns, options);
  if (!setDbm || !(median(setDbm.filter(Number.isFinite)) < PLAUSIBLE_SWEEP_DBM)) return levels;
  const isReport = ({ place, role, values }: Column) => {
    const { offsetDb, isSteady } = offsetOf(setDbm, values);
    const isOfSubcarrier = BANDWIDTHS_MHZ.some((each) => Math.abs(offsetDb - epreToTotalDb(each)) <= STEADY_DB);
    return (
      (place === 'device' || place === 'unsaid') &&
      role === 'power' &&
      (!isSteady || isOfSubcarrier) &&
      Math.abs(offsetDb) < 40
    );
  };
  return preferring(
    levels,
    (column) => column.isStated || !isReport(column),
    () => `it strays from column ${set.index + 1} as the device's own report would`,
  );
}

/** One level column, or one for each curve. The others are checked against it. */
export function chooseLevels(
  candidates: Column[],
  curveCount: number,
  columns: readonly Column[],
  options: ImportOptions,
): { chosen: Column[]; question: Question | null } {
  const changing = preferring(
    candidates,
    ({ isConstant, isStated }) => isStated || !isConstant,
    () => 'it does not change',
  );
  const [own, ...others] = withoutReports(changing, columns, options).toSorted(
    (a, b) => directness(a) - directness(b) || (a.isStated || usualDbm(a) >= usualDbm(b) - AGREEMENT_DB ? 0 : -1),
  ) as [Column, ...Column[]];
  // Beside the tester's higher level, a level that does not say where it is can only be past the path.
  function isAbove(other: Column): boolean {
    const { offsetDb } = offsetOf(other.values, own.values);
    const isTester = other.place !== own.place || Math.abs(offsetDb - (options.pathLossDb ?? NaN)) <= AGREEMENT_DB;
    return isTester && !(other.role in DENSITIES) && offsetDb > AGREEMENT_DB;
  }
  const alike = changing.filter(({ role }) => role === own.role);
  const isSideBySide =
    alike.length > 1 && (curveCount === 0 || alike.length === curveCount || own.isStated || options.curve);
  if (!isSideBySide && own.place !== 'tester' && others.some(isAbove)) own.place = 'device';
  if (isSideBySide) {
    passOver(
      others.filter((each) => !alike.includes(each)),
      'another column is the level',
    );
    return { chosen: alike, question: null };
  }
  for (const other of others) {
    const cause = clash(own, other, columns, options);
    if (cause) return { chosen: [own], question: whichLevel(own, other, cause, options) };
  }
  for (const other of others) {
    const { offsetDb } = offsetOf(other.values, own.values);
    const side =
      Math.abs(offsetDb) <= AGREEMENT_DB
        ? 'agrees with'
        : `stays ${formatDb(Math.abs(offsetDb))} ${offsetDb > 0 ? 'above' : 'under'}`;
    passOver([other], `it ${side} column ${own.index + 1}`);
  }
  // The stated loss has been checked against the tester's column, and must not be taken off again.
  own.isPastStatedLoss = own.place === 'device' && others.some(({ place }) => place !== 'device');
  return { chosen: [own], question: own.doubt ? doubtfulLevel(own) : null };
}

/** A level that was set moves in a few sizes of step, and one that was measured does not. */
function doubtfulLevel(column: Column): Question | null {
  const levels = [...new Set(column.values.filter(Number.isFinite))].sort((a, b) => a - b);
  const steps = new Set(levels.slice(1).map((level, index) => (level - levels[index]!).toFixed(2)));
  const middleDbm = median(levels);
  if (steps.size <= 3 && middleDbm > LOWEST_PLAUSIBLE_DBM) return null;
  return reportQuestion(column, `, at about ${formatDbm(middleDbm, 0)}`);
}

/** Few receivers decode a whole channel under this. */
export const LOWEST_PLAUSIBLE_DBM = -108;

export const reportQuestion = (column: Column, detail = ''): Question =>
  new Question(
    `The only level is column ${column.name}${detail}, which seems to be the device's own report. That is not calibrated, and may be for one subcarrier. If it is the power at the device, say so (${columnFlag(column, 'power')}).`,
    [
      {
        label: `Column ${column.name} is the power at the device`,
        answer: { columns: { [column.index + 1]: 'power' } },
      },
    ],
  );
