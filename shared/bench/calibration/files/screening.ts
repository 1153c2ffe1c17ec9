import { InputError } from '../../../base/errors';
import { formatCount, formatDb } from '../../../base/format';
import { linearToDb } from '../../../base/units';
import { refuseUnlikelyTop } from '../../../formats/sweeps/frequency-units';
import { MEAN } from '../../../formats/sweeps/names';
import { groupBy, minBy } from '../../../math/stats';
import type { FileSetSettings, PortQuestion } from '../settings';
import { folderInZip, groupsApart } from './groups';
import { isNamed, nameList, shortName } from './names';
import { middleOf, oddReasons, repeatsAmong } from './odd-sweeps';
import { portQuestion } from './ports';
import type { Grid, Position, Reading, Unused } from './positions';

export interface SetAside {
  name: string;
  reason: string;
  kind: Unused['kind'] | 'odd' | 'repeat';
  canKeep: boolean;
}

/** The positions of a set that belong together, on one grid. */
export interface Screened {
  positions: Position[];
  leftOut: SetAside[];
  /** Those that the user said to keep. */
  kept: (SetAside & { position: Position })[];
}

/** With more than this share at odds with the rest, nothing says which sweeps are the chamber's. */
const MOST_ODD = 1 / 3;
/** A port whose sweeps lie this far under the best fixed antenna's has no antenna on it. */
const DEAD_PORT_DB = 15;
const STRAY = 'it is of another kind than the rest of its set, and on other frequencies';

/** Null where the ports are clear for most of the set. */
export function questionOf({ positions, unused }: Reading, settings: FileSetSettings): PortQuestion | null {
  const undecided = unused.filter((each) => each.kind === 'undecided');
  if (undecided.length <= MOST_ODD * (undecided.length + positions.length)) return null;
  return portQuestion(
    undecided.flatMap(({ pairs }) => pairs),
    settings,
  );
}

export function screen(reading: Reading, settings: FileSetSettings): Screened {
  const question = questionOf(reading, settings);
  if (question) throw new InputError(question.message);
  requireUsable(reading);
  requireNames(reading, settings);
  requireImaginaryParts(reading.positions);
  const set: Screened = { positions: reading.positions, leftOut: reading.unused.map(setAsideOf), kept: [] };
  const sift = (kind: SetAside['kind'], reasons: (string | null)[], grid: Grid) => {
    set.positions = set.positions.filter((position, index) => {
      const { name, sweep, file } = position;
      const reason = reasons[index];
      if (!reason) return true;
      const entry = { name, reason, kind, canKeep: oddPointOf(position.grid, grid) < 0 };
      const isKept = isNamed(settings.keep, name, sweep, file) || (settings.keepAll && entry.canKeep);
      if (isKept) set.kept.push({ ...entry, position });
      else set.leftOut.push(entry);
      return isKept;
    });
  };
  const usual = usualGridOwner(set.positions);
  refuseUnlikelyTop(usual.sweep, usual.grid.frequenciesHz);
  requireSpan(usual);
  sift('odd', averageReasons(set.positions), usual.grid);
  sift('odd', deadPortReasons(set.positions), usual.grid);
  const reasons = oddReasons(set.positions);
  requireMajority(set.positions, reasons, settings);
  sift('odd', reasons, usual.grid);
  const owner = usualGridOwner(set.positions);
  const isStray = ({ file, grid }: Position) =>
    endingOf(file) !== endingOf(owner.file) && oddPointOf(grid, owner.grid) >= 0;
  if (set.positions.filter(isStray).length <= MOST_ODD * set.positions.length)
    sift(
      'odd',
      set.positions.map((each) => (isStray(each) ? STRAY : null)),
      owner.grid,
    );
  for (const [first] of groupBy(set.positions, ({ grid }) => grid).values()) requireGrid(first!, owner);
  requireSpan(owner);
  const repeats = repeatsAmong(set.positions);
  const repeated = (position: Position) => repeats.get(position);
  sift(
    'repeat',
    set.positions.map(repeated).map((first) => (first ? `it is the same sweep as ${shortName(first.name)}` : null)),
    owner.grid,
  );
  const folders = settings.keepAll ? null : groupsApart(set.positions, folderInZip);
  if (folders)
    throw new InputError(
      `These folders may hold different loadings: ${folders}. Calibrate each by itself, or keep all (--keep-all).`,
    );
  return set;
}

function reasonOf(unused: Unused): string {
  if (unused.kind === 'asked') return 'as asked';
  if (unused.kind === 'undecided') return 'it holds several pairs of ports, where the rest of its set holds one';
  return unused.kind === 'empty' ? unused.reason : `it cannot be read as a sweep (${unused.reason.replace(/\.$/, '')})`;
}

function setAsideOf(unused: Unused): SetAside {
  return { name: unused.name, reason: reasonOf(unused), kind: unused.kind, canKeep: unused.kind === 'asked' };
}

const endingOf = (file: string) => /\.[^./\\]*$/.exec(file)?.[0].toLowerCase();

/** A stray file of another kind may be passed over. One of the set's own kind that cannot be read is a lost position. */
function requireUsable({ positions, unused }: Reading): void {
  const endings = new Set(positions.map(({ file }) => endingOf(file)));
  for (const each of unused)
    if (each.kind === 'damaged' && (positions.length === 0 || endings.has(endingOf(each.file))))
      throw new InputError(
        `${each.reason}${positions.length > 0 ? ' Mend it, or leave it out (--leave-out NAME).' : ''}`,
      );
  const empty = unused.flatMap((each) => (each.kind === 'empty' ? [each] : []));
  // Reflections that were saved apart, a file a position, are no reason to refuse the transmissions.
  if (empty.length > positions.length)
    throw new InputError(
      `${empty[0]!.name} cannot give a transfer: ${empty[0]!.reason}. Check the ports, and that the analyser measured between them.`,
    );
  if (positions.length === 0)
    throw new InputError(
      unused.find((each) => 'reason' in each)?.reason ?? 'There are no sweeps left to calibrate from.',
    );
}

/** A real part alone holds half the power. A magnitude in its place is never negative. */
function requireImaginaryParts(positions: Position[]): void {
  const lacking = positions.find(
    ({ s21, hasPhase }) =>
      hasPhase &&
      s21.every((value, at) => at % 2 === 0 || value === 0) &&
      s21.some((value) => value < 0) &&
      s21.some((value) => value > 0),
  );
  if (lacking)
    throw new InputError(
      `${lacking.name} holds only the real part of ${lacking.transmission}: the imaginary part is zero throughout. Save both parts, or the magnitude.`,
    );
}

function requireNames({ positions, unused }: Reading, { keep = [], leaveOut = [] }: FileSetSettings): void {
  const names = [
    ...positions.flatMap(({ name, sweep, file }) => [name, sweep, file]),
    ...unused.map(({ name }) => name),
  ];
  const unknown = [...keep, ...leaveOut].find((given) => !names.some((name) => isNamed([given], name)));
  if (unknown !== undefined) throw new InputError(`No file or sweep of this set is called "${unknown}".`);
}

/** Where most are named so, they are positions that the analyser averaged over time. */
function averageReasons(positions: Position[]): (string | null)[] {
  const areNamed = positions.map(({ name }) => MEAN.test(name.split(/[\\/,]/).at(-1)!));
  const isFew = areNamed.filter(Boolean).length <= Math.min(2, MOST_ODD * positions.length);
  return areNamed.map((isAverage) => (isAverage && isFew ? 'it is named as an average of the others' : null));
}

function deadPortReasons(positions: Position[]): (string | null)[] {
  const ofMany = positions.filter(({ name, sweep }) => name !== sweep);
  const levels = new Map(
    [...groupBy(ofMany, ({ fixedPort }) => fixedPort)].map(([port, same]) => [
      port,
      Math.max(1e-30, middleOf(same.map(({ level }) => level))),
    ]),
  );
  const best = Math.max(...levels.values());
  return positions.map(({ name, sweep, fixedPort }) => {
    const gapDb = name === sweep ? 0 : linearToDb(best / levels.get(fixedPort)!);
    return gapDb > DEAD_PORT_DB
      ? `port ${fixedPort} lies ${formatDb(gapDb, 1)} under the best fixed antenna, as a port with no antenna would`
      : null;
  });
}

function requireMajority(positions: Position[], reasons: (string | null)[], settings: FileSetSettings): void {
  const isOdd = ({ name, sweep, file }: Position, index: number) =>
    reasons[index] && !settings.keepAll && !isNamed(settings.keep, name, sweep, file);
  const [odd, rest] = [positions.filter(isOdd), positions.filter((each, index) => !isOdd(each, index))];
  if (odd.length <= MOST_ODD * positions.length) return;
  const described = (group: Position[]) =>
    `${formatCount(group.length, 'sweep')} near ${formatDb(linearToDb(middleOf(group.map(({ level }) => level))), 1)} (${nameList(group)})`;
  throw new InputError(
    `These sweeps are not of one chamber: ${described(rest)}, and ${described(odd)}. Leave out each sweep of one group (--leave-out NAME), or keep all (--keep-all).`,
  );
}

/** The first point at which two grids part, or -1. */
function oddPointOf({ frequenciesHz }: Grid, { frequenciesHz: wantedHz }: Grid): number {
  if (frequenciesHz === wantedHz) return -1;
  for (let point = 0; point < Math.max(frequenciesHz.length, wantedHz.length); point++)
    if (!(Math.abs(frequenciesHz[point]! - wantedHz[point]!) <= 1 + 1e-7 * wantedHz[point]!)) return point;
  return -1;
}

/** The first of the positions with the commonest count of points and span. */
function usualGridOwner(positions: Position[]): Position {
  const keyOf = ({ grid: { frequenciesHz: hz } }: Position) =>
    [hz.length, hz[0]!.toPrecision(6), hz[hz.length >> 1]!.toPrecision(6), hz.at(-1)!.toPrecision(6)].join();
  return minBy([...groupBy(positions, keyOf).values()], (same) => -same.length)[0]!;
}

function requireSpan({ name, span, grid: { frequenciesHz } }: Position): void {
  if (!span)
    throw new InputError(
      `${name} has no point in that span. It runs from ${frequenciesHz[0]! / 1e6} to ${frequenciesHz.at(-1)! / 1e6} MHz.`,
    );
}

function requireGrid(position: Position, owner: Position): void {
  const { frequenciesHz, lines } = position.grid;
  const wantedHz = owner.grid.frequenciesHz;
  const fault = (line: number | undefined, cause: string) =>
    new InputError(
      `${position.sweep}, line ${line}: ${cause}. Every sweep must have the same frequency grid. Mend this one, or leave it out (--leave-out NAME).`,
    );
  const odd = oddPointOf(position.grid, owner.grid);
  if (odd >= frequenciesHz.length)
    throw fault(
      lines.at(-1),
      `it ends after ${lines.length} points, where ${owner.sweep} has ${wantedHz.length}, and may be cut short`,
    );
  const at = odd >= 0 ? odd : position.s21.length === owner.s21.length ? -1 : (position.span?.from ?? 0);
  if (at < 0) return;
  const other = at < wantedHz.length ? `has ${wantedHz[at]! / 1e6} MHz` : `has ended, after ${at} points`;
  throw fault(lines[at], `the frequency is ${frequenciesHz[at]! / 1e6} MHz, where ${owner.sweep} ${other}`);
}
