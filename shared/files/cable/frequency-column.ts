import { InputError } from '../../base/errors';
import { BANDS, downlinkMhz, earfcnOf } from '../../lte/bands';
import { sum } from '../../math/stats';
import { isLikelyTop, unitBySize, UNITS_HZ } from '../../formats/sweeps/frequency-units';
import { type SweepColumn } from '../../formats/sweeps/headers';
import { extentOf, nameOf, type ValuesOf } from '../../formats/sweeps/readings';
import { frequenciesOf } from '../../formats/sweeps/sweep-tables';
import type { Table } from '../../formats/table/table';
import type { CableRow } from './account';
import { CableQuestion, type CableOptions } from './options';
import { NoLoss } from './paths';

const CHANNEL = /arfcn|channel|kanal|(?<![a-z])(ch|chan|n_?[du]l)(?![a-z])/i;
const COUNTER = /^\W*(#|nr|no|n|id|row|pnt|point|index|step|marker|(lte )?band)\W*$|^#$/i;
const OTHER_AXIS = /time|dist|length|power|dbm|temp|pos|band/i;
const MOST_LOSS_DB = 120;
/** More than a cable's ripple. */
const LEAST_FALL_DB = 0.1;
const FIRST_TDD_EARFCN = 36_000;

/** It numbers the rows or the channels, and so is no loss. */
export const isCounter = ({ header, part }: SweepColumn): boolean =>
  COUNTER.test(header) || (CHANNEL.test(header) && part !== 'db');

export function frequencyColumnOf(
  name: string,
  numeric: SweepColumn[],
  valuesOf: ValuesOf,
  options: CableOptions,
): SweepColumn {
  if (options.frequencyColumn) return statedColumn(name, numeric, options.frequencyColumn);
  const named = numeric.filter(({ role, header }) => role === 'frequency' && header !== '');
  const channels = numeric.filter(({ header, isLoss, part }) => CHANNEL.test(header) && !isLoss && part === 'unknown');
  const directed = named.filter(({ header }) => /(?<![a-z])([du]l|(up|down)link|start|stop)(?![a-z])/i.test(header));
  if (directed.length > 1)
    throw new CableQuestion(
      `${name}: the loss may belong to the frequency in column ${directed.map(nameOf).join(' or in column ')}.`,
      'State which with --frequency-column.',
      directed.map((each) => ({ label: `Column ${nameOf(each)}`, answer: { frequencyColumn: each.column + 1 } })),
    );
  const found =
    named.findLast(({ column }) => column < (options.column ?? 0)) ??
    named[0] ??
    channels.find(({ header }) => /earfcn/i.test(header)) ??
    channels[0];
  if (found) return found;
  const open = numeric.filter(
    (each) =>
      !isCounter(each) &&
      !OTHER_AXIS.test(each.header) &&
      !each.isLoss &&
      !each.parameter &&
      each.part === 'unknown' &&
      extentOf(valuesOf(each.column)).low >= 0,
  );
  if (open.length === 0)
    throw new NoLoss(
      `${name} has no column of frequency${numeric[0] ? `: column ${nameOf(numeric[0])} is not one` : ''}. Give it one, such as "Frequency (MHz)".`,
    );
  const isLarge = ({ column }: SweepColumn) => extentOf(valuesOf(column)).high > MOST_LOSS_DB;
  return open.length === 2 && isLarge(open[1]!) && !isLarge(open[0]!) ? open[1]! : open[0]!;
}

export function statedColumn(name: string, numeric: SweepColumn[], number: number): SweepColumn {
  const found = numeric.find(({ column }) => column === number - 1);
  if (!found) throw new InputError(`${name} has no numbers in column ${number}.`);
  return found;
}

export function frequenciesMhzOf(
  name: string,
  table: Table,
  axis: SweepColumn,
  valuesOf: ValuesOf,
  { frequencyUnit, decimal }: CableOptions,
) {
  const { header } = axis;
  if (frequencyUnit === 'EARFCN' || (!frequencyUnit && CHANNEL.test(header) && axis.role !== 'frequency')) {
    if (!frequencyUnit && /(?<!e-?)arfcn|(?<![a-z])(ul|uplink)(?![a-z])|ul_?earfcn|earfcn_?ul/i.test(header))
      throw new InputError(
        `${name}: column ${nameOf(axis)} holds channel numbers that are not LTE's downlink EARFCNs. Give the frequency in MHz.`,
      );
    if (!frequencyUnit && !/earfcn/i.test(header))
      throw channelQuestion(`${name}: column ${nameOf(axis)} may hold channel numbers (EARFCNs) or frequencies.`);
    const valuesMhz = valuesOf(axis.column).map((earfcn, row) =>
      earfcnMhz(earfcn, `${name}, line ${table.lines[row]}`),
    );
    return { valuesMhz, conversion: 'Downlink EARFCNs were converted to MHz.', isGuessedMhz: false };
  }
  const { valuesHz, unit, isNamed, conversion } = frequenciesOf(table, axis, { frequencyUnit, decimal });
  const highestHz = extentOf(valuesHz).high;
  if (!frequencyUnit && highestHz > 0 && !isLikelyTop(highestHz)) {
    const likely = unitBySize(highestHz / UNITS_HZ[unit]);
    if (likely !== unit && unit !== 'THz')
      throw new CableQuestion(
        `${name}: column ${nameOf(axis)} says ${unit}, which ends the table at ${highestHz / 1e6} MHz. Its numbers suit ${likely}.`,
        'State which with --frequency-unit.',
        ([likely, unit] as CableOptions['frequencyUnit'][]).map((each) => ({
          label: each!,
          answer: { frequencyUnit: each },
        })),
      );
  }
  return { valuesMhz: valuesHz.map((hz) => hz / 1e6), conversion, isGuessedMhz: !isNamed && unit === 'MHz' };
}

const bandAt = (earfcn: number) =>
  Number.isInteger(earfcn)
    ? BANDS.find(({ firstEarfcn, lastEarfcn }) => earfcn >= firstEarfcn && earfcn <= lastEarfcn)
    : undefined;

/** By how much the loss falls with frequency, over all the steps at which it does. */
function fallDbOf(rows: CableRow[], mhzOf: (row: CableRow) => number): number {
  const losses = [...rows].sort((a, b) => mhzOf(a) - mhzOf(b)).map(({ lossDb }) => lossDb);
  return sum(losses.slice(1).map((lossDb, at) => Math.max(0, losses[at]! - lossDb)));
}

/**
 * Asks about whole numbers without a unit that are likelier to be EARFCNs: each is the middle of a band, or only as
 * EARFCNs do they give a loss that rises with frequency, or they reach the TDD bands' numbers.
 */
export function refuseUnnamedChannels(name: string, axis: SweepColumn, rows: CableRow[]): void {
  if (rows.length < 2 || !rows.every(({ frequencyMhz }) => bandAt(frequencyMhz))) return;
  const asChannel = ({ frequencyMhz }: CableRow) => downlinkMhz(bandAt(frequencyMhz)!.band, frequencyMhz);
  const areMiddles = rows.every(({ frequencyMhz }) => frequencyMhz === earfcnOf(bandAt(frequencyMhz)!.band, 'mid', 0));
  const fallDb = fallDbOf(rows, ({ frequencyMhz }) => frequencyMhz);
  const risesSo = fallDb >= LEAST_FALL_DB && fallDbOf(rows, asChannel) < fallDb / 3;
  if (!areMiddles && !risesSo && !rows.some(({ frequencyMhz }) => frequencyMhz >= FIRST_TDD_EARFCN)) return;
  throw channelQuestion(
    `${name}: column ${nameOf(axis)} has no unit. It may hold MHz, or channel numbers (EARFCNs), of which ${rows[0]!.frequencyMhz} is ${asChannel(rows[0]!)} MHz.`,
  );
}

const channelQuestion = (message: string) =>
  new CableQuestion(message, 'State which with --frequency-unit EARFCN or MHz.', [
    { label: 'Downlink EARFCNs', answer: { frequencyUnit: 'EARFCN' } },
    { label: 'MHz', answer: { frequencyUnit: 'MHz' } },
  ]);

function earfcnMhz(earfcn: number, place: string): number {
  if (Number.isNaN(earfcn)) return NaN;
  const band = bandAt(earfcn);
  if (!band)
    throw new InputError(`${place}: ${earfcn} is not a downlink EARFCN of any LTE band. Give the frequency in MHz.`);
  return downlinkMhz(band.band, earfcn);
}
