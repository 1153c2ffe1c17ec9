import { InputError } from '../../base/errors';
import { formatDb, formatDbm } from '../../base/format';
import { BANDWIDTHS_MHZ, bandwidthSchema, resourceBlocks } from '../../lte/bandwidth';
import { sum } from '../../math/stats';
import type { ImportOptions } from '../import-options';
import { Question } from '../question';
import { word, wordsOf } from '../table/header-words';
import { columnChoice, columnFlag, type Column } from './columns';
import { offsetOf } from './level-columns';
import {
  ALREADY_ALLOWED,
  appliesTo,
  isItApplied,
  lossColumns,
  notedPathLoss,
  sizesOf,
  unappliedLoss,
  usualDb,
  wholeLoss,
  type Evidence,
  type Unused,
} from './losses';
import { notedNumber, noteName } from './notes';
import { DENSITIES, densityRole } from './roles';

/** From a file's level column to the total power at the device. */
export interface LevelPath {
  /** Null in a sweep of attenuation from a stated source. */
  level: Column | null;
  offsetDb: number;
  /** Each row's own value is taken off, whatever its sign. */
  losses: Column[];
  conversions: string[];
  warnings: string[];
  unused: Unused;
}

const FOR_EACH_PORT = '(per|each) (tx |rf )?(ant|antenna|port|branch)';

/** Throws where the file and the options leave a step of the way open. */
export function levelPathOf(own: Column, evidence: Evidence, options: ImportOptions): LevelPath {
  const path: LevelPath = { level: own, offsetDb: 0, losses: [], conversions: [], warnings: [], unused: new Map() };
  if (own.role === 'attenuation') takeSource(path, own, evidence, options);
  else if (options.sourceLevelDbm !== undefined)
    path.warnings.push(
      `The stated source level is not used, since column ${own.name} is read as a level and not as an attenuation.`,
    );
  if (word(FOR_EACH_PORT).test(own.words))
    path.warnings.push(
      `Column ${own.name} is read as the total power. If it is that of each of two transmit antennas, the total and TIS are 3 dB higher.`,
    );
  if (own.doubt)
    path.warnings.push(`The level is column ${own.name}. If that is the device's own report, it is not calibrated.`);
  refuseNotedDensity(own, evidence);
  takeLoss(path, own, evidence, options);
  const density = path.level && DENSITIES[path.level.role];
  if (density) {
    const bandwidthMhz = bandwidthSchema.safeParse(bandwidthOf(path, evidence, options)).data;
    if (!bandwidthMhz)
      throw new Question(
        `The levels in column ${path.level!.name} are for each ${density.part}. Give the LTE bandwidth (--bandwidth) to turn them into total power.`,
        [
          columnChoice('They are the total power', [path.level!], 'tester'),
          ...BANDWIDTHS_MHZ.map((each) => ({ label: `${each} MHz`, answer: { bandwidthMhz: each } })),
        ],
      );
    const totalDb = density.toTotalDb(bandwidthMhz);
    path.offsetDb += totalDb;
    path.conversions.unshift(
      `The level for each ${density.part} is raised by ${formatDb(totalDb)} to the total of ${bandwidthMhz} MHz.`,
    );
  }
  return path;
}

/** A line above the table may give the levels' unit. One that gives a level in that unit is a setting of its own. */
function refuseNotedDensity(own: Column, { notes }: Evidence): void {
  if (own.isStated || own.role in DENSITIES || own.role === 'attenuation' || word('total|full').test(own.words)) return;
  for (const note of notes.filter((text) => word('levels?|units?|powers?|values').test(wordsOf(text)))) {
    const role = /-\s?\d/.test(note) ? null : densityRole(note);
    if (!role || !DENSITIES[role]) continue;
    const { part } = DENSITIES[role];
    throw new Question(
      `The ${noteName(note)} suggests that the levels in column ${own.name} are for each ${part}. Say whether they are (${columnFlag(own, role)}), or are the total power (${columnFlag(own, own.role)}).`,
      [
        columnChoice('They are the total power', [own], own.role),
        columnChoice(`They are for each ${part}`, [own], role),
      ],
    );
  }
}

/** Where the user states none: that of a column of resource blocks, or of a line above the table. */
function impliedBandwidthMhz(path: LevelPath, { columns, notes }: Evidence): number | undefined {
  const blocks = columns.find(({ words, isConstant }) => isConstant && /^(n (dl )?p?rb|np?rb)$/.test(words));
  const ofBlocks = BANDWIDTHS_MHZ.find((each) => blocks?.values.includes(resourceBlocks(each)));
  const ofCell = notes.filter((note) => !word('coherence|if|resolution').test(wordsOf(note)));
  const noted = notedNumber(ofCell, 'bandwidth|bw', 'MHz');
  if (ofBlocks && noted && ofBlocks !== noted.value) return undefined;
  if (ofBlocks ?? noted)
    path.conversions.push(
      `The bandwidth is that of ${noted ? `the ${noteName(noted.note)}` : `column ${blocks!.name}`}.`,
    );
  return noted?.value ?? ofBlocks;
}

function bandwidthOf(path: LevelPath, evidence: Evidence, { bandwidthMhz }: ImportOptions): number | undefined {
  const column = evidence.columns.find(
    ({ words, isConstant, isStated }) =>
      isConstant && !isStated && word('bandwidth|bw').test(words) && !/coheren/.test(words),
  );
  const ownMhz = bandwidthSchema.safeParse(column?.values.find(Number.isFinite)).data;
  if (!column || !ownMhz || !bandwidthMhz || ownMhz === bandwidthMhz)
    return bandwidthMhz ?? ownMhz ?? impliedBandwidthMhz(path, evidence);
  throw new Question(
    `Column ${column.name} gives a bandwidth of ${ownMhz} MHz, but ${bandwidthMhz} MHz is stated, and the total power depends on it. Correct the bandwidth (--bandwidth), or pass the column over (${columnFlag(column, 'ignore')}).`,
    [
      columnChoice(`It is ${bandwidthMhz} MHz`, [column], 'ignore'),
      { label: `It is ${ownMhz} MHz`, answer: { bandwidthMhz: ownMhz } },
    ],
  );
}

function takeSource(path: LevelPath, attenuation: Column, { columns, notes }: Evidence, options: ImportOptions) {
  const sources = columns.filter(({ role }) => role === 'power' || role === 'tester' || role in DENSITIES);
  const isOpen =
    options.sourceLevelDbm === undefined && sources.length === 0 && !notes.some((note) => densityRole(note));
  const noted = isOpen ? notedNumber(notes, '(source|generator|output|tester|cell) (level|power)', 'dBm') : null;
  const sourceLevelDbm = options.sourceLevelDbm ?? noted?.value;
  if (sourceLevelDbm === undefined && sources.length !== 1)
    throw new InputError(
      `Column ${attenuation.name} is an attenuation, and not a power. Give the source level ahead of the attenuator, in dBm (--source-level).`,
    );
  path.level = sourceLevelDbm === undefined ? sources[0]! : null;
  path.offsetDb = sourceLevelDbm ?? 0;
  // A larger loss that moves with the attenuator is the whole path, with the attenuator in it.
  const whole = columns.find((each) => {
    const { offsetDb, isSteady } = offsetOf(sizesOf(each), sizesOf(attenuation));
    return each.role === 'path-loss' && !each.aside && !each.isConstant && isSteady && offsetDb > 0;
  });
  if (whole) path.unused.set(attenuation, `column ${whole.index + 1} holds it`);
  path.losses.push(whole ?? attenuation);
  const given = noted
    ? `the ${formatDbm(sourceLevelDbm)} of the ${noteName(noted.note)}`
    : `the stated source level of ${formatDbm(sourceLevelDbm)}`;
  const source = path.level ? `column ${path.level.name}` : given;
  path.conversions.push(`The level is ${source}, less the attenuation in column ${(whole ?? attenuation).name}.`);
}

function takeLoss(path: LevelPath, own: Column, evidence: Evidence, { pathLossDb }: ImportOptions): void {
  const found = lossColumns(own, evidence, path.unused);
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
    if (replaced.length > 0 && pathLossDb > 0 && Math.abs(sum(replaced.map(usualDb)) - pathLossDb) > 0.1)
      path.warnings.push(
        `The stated path loss of ${formatDb(pathLossDb)} is used in place of the file's own ${formatDb(sum(replaced.map(usualDb)))} in column ${replaced.map(({ name }) => name).join(' and ')}.`,
      );
    return;
  }
  const noted = found.length === 0 && notedPathLoss(own, evidence);
  if (noted) {
    path.offsetDb -= noted.lossDb;
    path.conversions.push(`The ${formatDb(noted.lossDb)} of the ${noteName(noted.note)} is taken off the level.`);
    return;
  }
  const isAtTester = own.place === 'tester' && own.role !== 'attenuation';
  if (found.length === 0 && isAtTester)
    throw new Question(
      `The levels in column ${own.name} are those at the tester. Give the path loss (--path-loss), which is 0 if the tester already allows for it.`,
      [ALREADY_ALLOWED],
    );
  path.warnings.push(...unappliedLoss(own, evidence));
  if (found.length === 0) return;
  if (own.isStated && own.role === 'power') return passOver(found, 'you stated that the level is that at the device');
  const losses = wholeLoss(found, path.unused);
  const verdict = appliesTo(own, losses, evidence);
  if (verdict === 'unknown') throw isItApplied(own, losses);
  if (
    verdict === 'applies' &&
    own.place === 'unsaid' &&
    !losses.some(({ isStated }) => isStated) &&
    sum(losses.map(usualDb)) > 0
  )
    path.warnings.push(
      `Column ${own.name} is taken for the tester's level, and the loss is taken off. If it already allows for the loss, say so (--path-loss 0).`,
    );
  if (verdict === 'applies') return apply(losses);
  passOver(losses, 'the level seems to allow for it already');
  path.warnings.push(
    `The loss in column ${losses[0]!.name} is not applied, since no receiver works at the levels that it would give. If it does apply, give it as the path loss (--path-loss).`,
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
