import { linearToDb, roundTo } from '../../base/units';
import { powerAt } from '../../math/fourier';
import { toComplex } from '../../formats/sweeps/forms';
import { extentOf, MOST_LINEAR, nameOf, pairsOf, type Reading, type ValuesOf } from '../../formats/sweeps/readings';
import { linesBelow, type Table } from '../../formats/table/table';
import { CABLE_UNITS, CableQuestion, LengthQuestion, type CableOptions, type CableUnit } from './options';
import { middleOf } from './paths';

/** A measured short cable may show this much gain, from noise and drift. */
export const GAIN_TOLERANCE_DB = 0.5;

export interface TableSource {
  name: string;
  table: Table;
  valuesOf: ValuesOf;
  frequenciesMhz: Float64Array;
  options: CableOptions;
}

export interface Losses {
  lossesDb: Float64Array;
  conversion: string;
}

const LENGTHS_M: [string, RegExp, number][] = [
  ['m', /^[mм米]/, 1],
  ['ft', /^(f|')/, 0.3048],
  ['km', /^k/, 1000],
  ['cm', /^c/, 0.01],
  ['in', /^i/, 0.0254],
];
const NEPERS = /(?<![a-z])(np|nepers?)(?![a-z])/i;
const PER_LENGTH =
  /(?:(?:[/每]|(?<![a-z])(?:per|pro|je|por|par))[ _]*(\d+)?|(?:db|@|(?<![a-z])(?:at|for|bei))[ _]?(100)|db_)[ _]*(m[eè]t(?:er|re|ro)s?|mtrs?|m|м(?![а-я])|米|f(?:oo|ee)?t|'|km|cm|inch|in)(?![a-z])|db[ ·*]m\^?-1/i;

/** The length that a text such as "dB/100 ft" speaks of. */
export function perLengthIn(text: string): { text: string; metres: number } | null {
  const match = PER_LENGTH.exec(text.replace(/Per(?=[A-Z\d])/, ' per '));
  if (!match) return null;
  const count = Number(match[1] ?? match[2] ?? 1);
  const [unit, , metres] = LENGTHS_M.find(([, pattern]) => pattern.test((match[3] ?? 'm').toLowerCase()))!;
  return { text: `dB/${count === 1 ? '' : `${count} `}${unit}`, metres: count * metres };
}

const MOST_FOOTNOTES = 10;

/** The lines above a table that speak of its loss, and its footnotes. */
function notesOnLoss(table: Table): string {
  return [...table.notes, ...linesBelow(table, MOST_FOOTNOTES)]
    .filter((note) => /^\s*\*|db|loss|atten/i.test(note))
    .join('\n');
}

/** How a column's numbers move from the lowest frequency to the highest. */
function riseOf(values: Float64Array, frequenciesMhz: Float64Array): number {
  const { low, high } = extentOf(frequenciesMhz);
  return values[frequenciesMhz.indexOf(high)]! - values[frequenciesMhz.indexOf(low)]!;
}

/** The unit that the header and the numbers agree on. */
function unitOf(
  { first, second, form, parameter }: Reading,
  { name, table, valuesOf, frequenciesMhz }: TableSource,
): CableUnit {
  const values = valuesOf(first.column);
  const { low, high } = extentOf(values);
  const ask = (doubt: string, flags: string, ...choices: [string, CableUnit][]) =>
    new CableQuestion(
      `${name}: column ${nameOf(first)} ${doubt}.`,
      flags,
      choices.map(([label, unit]) => ({ label, answer: { unit, column: first.column + 1 } })),
    );
  const isTransfer = !first.isLoss && (parameter !== null || /gain|trans|magn?|s21|formatted/i.test(first.header));
  if (
    first.isSquared &&
    !first.isLoss &&
    form?.first !== 'db' &&
    (form || isTransfer) &&
    low >= 0 &&
    high <= MOST_LINEAR
  )
    return 'power';
  if (form?.first === 'linear' && !first.isLoss) return 'linear';
  if (!form && second && low < 0 && Math.max(-low, high, extentOf(valuesOf(second.column)).size) <= MOST_LINEAR)
    throw ask(
      `has a negative magnitude, ${low}. It and column ${nameOf(second)} seem to be real and imaginary parts`,
      'Correct the headers, or state --unit db.',
      ['It is in dB', 'db'],
    );
  if (/round.?trip/i.test(first.header))
    throw ask('is a loss there and back', 'Give the loss one way, which is half of it.');
  if (NEPERS.test(first.header)) throw ask('is in nepers', 'Give the loss in dB.');
  if (form?.first === 'linear' || first.header.includes('%'))
    throw ask(
      'is not in dB, and may be a ratio of voltages or of powers',
      'Give the loss in dB, or state --unit linear or --unit power.',
    );
  if (low > 0 && high <= MOST_LINEAR) {
    // A magnitude falls with frequency, where a loss rises.
    const rise = riseOf(values, frequenciesMhz);
    if (!form && isTransfer && rise < 0) return 'linear';
    if (form ? isTransfer && rise < 0 : isTransfer || (rise < 0 && (!first.isLoss || low > GAIN_TOLERANCE_DB)))
      throw ask(
        `may be a linear magnitude, which makes ${values[0]} a loss of ${roundTo(-2 * linearToDb(values[0]!), 2)} dB, or a loss in dB`,
        'State which with --unit linear or --unit db.',
        [CABLE_UNITS.linear, 'linear'],
        ['Loss in dB', 'db'],
      );
  }
  if (isTransfer && middleOf(values) > GAIN_TOLERANCE_DB)
    throw ask(
      `shows a gain of about ${roundTo(middleOf(values), 2)} dB, which no cable has. It may be the sweep of an amplifier, or a loss written as a positive number`,
      'If it is a loss, state --unit db.',
      ['It is a loss', 'db'],
    );
  const noted = !parameter && perLengthIn(notesOnLoss(table));
  if (noted) {
    const unit = (Object.keys(CABLE_UNITS) as CableUnit[]).filter((each) => CABLE_UNITS[each] === noted.text);
    throw ask(
      `may be the loss of the whole cable, or in ${noted.text}, as a note says`,
      `State which with --unit ${['db', ...unit].join(' or --unit ')}.`,
      ['The whole cable', 'db'],
      ...unit.map((each): [string, CableUnit] => [noted.text, each]),
    );
  }
  return 'db';
}

export function lossesOf(reading: Reading, source: TableSource): Losses {
  const { name, table, valuesOf, options } = source;
  const { first, form } = reading;
  if (form?.first === 'real' && !options.unit) {
    const pairs = pairsOf(reading, valuesOf);
    const lossesDb = valuesOf(first.column).map((_, row) => -linearToDb(powerAt(pairs, row)));
    return { lossesDb, conversion: 'Real and imaginary parts were converted to a loss in dB.' };
  }
  const values = valuesOf(first.column);
  const perLength = NEPERS.test(options.unit ?? first.header) ? null : perLengthIn(options.unit ?? first.header);
  const unit = perLength ? 'db' : (options.unit ?? unitOf(reading, source));
  if (unit !== 'db') {
    const known = pairsOf({ ...reading, second: null }, valuesOf).map((value) => value || 0);
    toComplex(known, { first: 'linear', second: null }, (row) => `${name}, line ${table.lines[row]}`);
    return {
      lossesDb: values.map((value) => -(unit === 'linear' ? 2 : 1) * linearToDb(value)),
      conversion: `A ${CABLE_UNITS[unit].toLowerCase()} was converted to a loss in dB.`,
    };
  }
  const sign = middleOf(values) < 0 ? -1 : 1;
  if (!perLength) {
    const taken = form || options.unit ? 'In dB' : 'The column has no unit, and was taken as dB';
    return {
      lossesDb: values.map((value) => sign * value),
      conversion: `${taken}${sign < 0 ? ', with the sign turned to give a loss' : ''}.`,
    };
  }
  const { lengthM } = options;
  if (!lengthM)
    throw new LengthQuestion(
      `${name}: column ${nameOf(first)} is a loss per length, in ${perLength.text}. How long is the cable?`,
      'State its length in metres with --length.',
    );
  return {
    lossesDb: values.map((value) => (sign * value * lengthM) / perLength.metres),
    conversion: `${perLength.text} was converted for a length of ${lengthM} m. That leaves out the connectors.`,
  };
}
