import { range } from '../../math/stats';
import { isInvalidMarker, numberCell } from '../table/cell';
import { inEnglish } from '../table/other-languages';
import { sampledCells, widthOf, type Table } from '../table/table';
import { isReflection, PARAMETER, parametersIn, type Parameter } from './parameters';

/** `magnitude` and `angle` are those whose unit is not stated; `unknown` is a number that may be any of these. */
export type Part = 'db' | 'linear' | 'magnitude' | 'real' | 'imaginary' | 'degrees' | 'radians' | 'angle' | 'unknown';

/** What a column's header, and the notes above it, say that it holds. */
export interface SweepColumn {
  /** Counted from 0. */
  column: number;
  header: string;
  role: 'frequency' | 'reading' | 'other';
  parameter: Parameter | null;
  part: Part;
  /** It counts downwards, as an insertion loss does. */
  isLoss: boolean;
  /** Unless in dB, it is a ratio of powers, as |S21|² is. */
  isSquared: boolean;
  /** It is a standing wave ratio, and is read for want of another form of its reflection. */
  isSwr?: boolean;
  /** A trace that the analyser kept from an earlier sweep. */
  isMemory: boolean;
  /** It speaks of a stirrer's position. */
  isPositional: boolean;
  /** The numbers that tell it from its like, as in "Pos 3". */
  label: string;
}

export const FREQUENCY = /fr[eé][qkc]|stimulus|(?<![\d/@] ?[kmg]?)hz(?![a-z])|^\W*f(\W*|\W+[kmg]?hz\W*)$/i;
export const LOSS = /loss|atten|d(ä|ae)mpf|perte|förlust|pérdida|(?<![a-z])(il|att)(?![a-z])/i;
export const REFLECTION = /return|refl|swr|rückfl|mismatch|gamma|(?<![a-z])rl(?![a-z])/i;

const SQUARED =
  /(\^|\*\*|\|) ?2(?!\d)|(?<=abs|mag)2|(?<![a-z])sqr?(?![a-z])|squared?|quadrat|carré|cuadrado|power|w\/w/;
const TRACE_NAME = /(trc|trace|(?<![a-z])tr|(?<![a-z])ch) ?\d+/gi;
const POSITION = /^(pos\w*|p|steps?|stirr\w*|paddle|tuner|sweep|state|sample|run|meas|turntable|platform|antenna|ant)$/;
const NO_READING =
  /^(v?swr|delay|gd|[np]?s|sec|ohms?|impedance|limit|mean|avg|average|mittel\w*|moyenne|median|min|max|std\w*|noise|uncert\w*|dbm|%)$/;
const MEMORY = /^\w{0,3}mem(ory)?$/;
/** More traces without a name, or from memory, than a two-port has parameters can only be positions. */
export const MOST_PARAMETERS = 4;
const PLAIN_WORD =
  /^(formatted|data|trans\w*|thru|through|gain|trace|values?|response|insertion|path|at|no|u|h|y|col(umn)?)$/;

/** The first that fits a word decides, so "Log Mag" is dB and "Phase (rad)" is in radians. */
const PARTS: [Part, RegExp][] = [
  ['db', /^(db(?!m$)\w*|log(mag|m)?|mlog|\w+db)$/],
  ['real', /^(re|real|realteil)$/],
  ['imaginary', /^(im|imag.*)$/],
  ['linear', /^(lin(ear|mag|m)?|mlin|maglin|u|ratio)$/],
  ['magnitude', /^(mag(nitude)?|abs|ampl?(itude)?|betrag|\|)$/],
  ['radians', /^(phase|ang|angle)?rad(ians?)?$/],
  ['degrees', /^((phase|ang|angle)?deg(rees?)?|°|grad)$/],
  ['angle', /^(u?phase?|unwrapped|ang(le)?|arg|winkel)$/],
];

const PORT = /port[ _]?([1-9])(?!\d)/i;

/** Of port 1, unless the words name another. */
function reflectionIn(header: string): Parameter | null {
  if (!REFLECTION.test(`${header} ${inEnglish(header.toLowerCase())}`)) return null;
  const port = Number(PORT.exec(header)?.[1] ?? (/output/i.test(header) ? 2 : 1));
  return [port, port];
}

function columnOf(header: string, column: number, notes: string[]): SweepColumn {
  // Anritsu numbers its columns by trace, and lists the traces' parameters above them.
  const trace = /^(?:logmag|linmag|phase|real|imag)(\d+)(?:\.\w+)?$/i.exec(header)?.[1];
  const listed = trace && notes.find((note) => /^param/i.test(note))?.match(PARAMETER)?.[Number(trace) - 1];
  // scikit-rf writes S21 in dB as "s_db 21".
  const spelled = header.replace(/^s_([a-z]+) (\d)_?(\d)$/, 'S$2$3 $1');
  const reflection = reflectionIn(header);
  const named = parametersIn(listed || spelled)[0] ?? reflection;
  const rest = (reflection ? spelled.replace(PORT, ' ') : spelled)
    .replace(PARAMETER, ' ')
    .replace(TRACE_NAME, ' ')
    .toLowerCase();
  const words =
    rest
      .replace(/^%/, '')
      .replace(/^\W*([iq])\W*$/, (_, axis) => (axis === 'i' ? 're' : 'im'))
      .match(/\p{L}+|[°|%]/gu) ?? [];
  const has = (pattern: RegExp) => words.some((word) => pattern.test(word));
  const initial = named && /\d([MA])$/.exec(header)?.[1];
  const part =
    PARTS.find(([, pattern]) => has(pattern))?.[0] ?? (initial ? (initial === 'M' ? 'linear' : 'angle') : 'unknown');
  const isLoss = LOSS.test(`${rest} ${inEnglish(rest)}`);
  const isPlain = words.every((word) =>
    [POSITION, PLAIN_WORD, ...PARTS.map(([, pattern]) => pattern)].some((each) => each.test(word)),
  );
  const isReading = !has(NO_READING) && (named !== null || isLoss || isPlain || part === 'db');
  const isFrequency =
    FREQUENCY.test(header) && !named && !isLoss && part === 'unknown' && (/hz/i.test(header) || !/arfcn/i.test(header));
  return {
    column,
    header,
    role: isFrequency ? 'frequency' : isReading ? 'reading' : 'other',
    parameter: named,
    part,
    isLoss,
    isSquared: SQUARED.test(rest),
    isMemory: has(MEMORY),
    isPositional: has(POSITION),
    label: listed ? '' : (rest.replace(SQUARED, '').match(/(?<![\p{L}\d])-?\d+(\.\d+)?|\d+(\.\d+)?/gu) ?? []).join(' '),
  };
}

export function isNumeric(table: Table, column: number): boolean {
  const cells = sampledCells(table, column).filter(Boolean).slice(0, 50);
  return 2 * cells.filter((cell) => numberCell(cell) || isInvalidMarker(cell)).length >= cells.length;
}

/** The columns that hold anything. Where no header names a frequency, the first column under no header is taken for it. */
export function columnsOf(table: Table): SweepColumn[] {
  const columns = range(widthOf(table))
    .filter((column) => sampledCells(table, column).some(Boolean))
    .map((column) => columnOf(table.headers[column] ?? '', column, table.notes));
  const isUnmeasured = ({ role, column }: SweepColumn) =>
    role === 'reading' && sampledCells(table, column).every(isInvalidMarker);
  for (const each of columns) if (!isNumeric(table, each.column) || isUnmeasured(each)) each.role = 'other';
  const first = columns.find(({ column }) => isNumeric(table, column));
  if (first?.header === '' && !columns.some(({ role }) => role === 'frequency')) first.role = 'frequency';
  // A table's index, as pandas writes it.
  else if (first?.header === '') first.role = 'other';
  const readings = columns.filter(({ role }) => role === 'reading');
  const memories = readings.filter(({ isMemory }) => isMemory);
  if (memories.length < readings.length && new Set(memories.map(({ label }) => label)).size <= MOST_PARAMETERS)
    for (const each of memories) each.role = 'other';
  // FieldFox states the unit in a line of its own, and scripts do.
  const unitLine =
    readings.length === 1 ? /^(?:DATA UNIT\W+|Format\W+(?=(?:lin|log) ?mag$))(.+)/i : /^DATA UNIT\W+(.+)/i;
  const dataUnit = table.notes.map((note) => unitLine.exec(note)?.[1]).find(Boolean);
  const noted = dataUnit ? columnOf(dataUnit, 0, []) : null;
  for (const each of columns.filter(({ role, part }) => role === 'reading' && /unknown|magnitude/.test(part))) {
    const unit = sampledCells(table, each.column)
      .slice(0, 3)
      .map((cell) => numberCell(cell)?.unit)
      .find(Boolean);
    if (unit) Object.assign(each, /^db$/i.test(unit) ? { part: 'db' } : { role: 'other' });
    else if (noted && noted.part !== 'unknown') each.part = noted.part;
    else if (/swr/i.test(dataUnit ?? '')) each.role = 'other';
  }
  takeSwrs(table, columns);
  return columns;
}

/** Beside a transmission, an SWR gives the size of a reflection that no other column does. */
function takeSwrs(table: Table, columns: SweepColumn[]): void {
  const sizes = columns.filter(({ role, part }) => role === 'reading' && !/degrees|radians|angle/.test(part));
  if (!sizes.some(({ parameter }) => !parameter || !isReflection(parameter))) return;
  for (const each of columns.filter(({ header }) => /swr/i.test(header) && !/limit|m(ax|in|em)|spec/i.test(header))) {
    const { parameter, column } = each;
    const isWanted =
      parameter &&
      isReflection(parameter) &&
      parameter[0] > 1 &&
      !sizes.some((other) => other.parameter?.join() === parameter.join());
    const areRatios = sampledCells(table, column).every((cell) => /^\+?[1-9]\d*([.,]\d*)?(e\+?\d+)?$/i.test(cell));
    if (isWanted && areRatios) Object.assign(each, { role: 'reading', part: 'linear', isSwr: true });
  }
}

/** For readings whose headers do not name one: the only parameter in the title or the notes, or a reflection in the name. */
export function parameterAbove({ title, notes }: Table, fileName: string): Parameter | null {
  const ending = fileName.split(/[\\/]|, /).at(-1)!;
  const sources = [title, notes.join('\n'), /S(11|22)/i.test(ending) ? ending : ''];
  const named = sources.map(parametersIn).find((each) => each.length > 0);
  if (named) return named.length === 1 ? named[0]! : null;
  return REFLECTION.test(title) && !/insertion|transmission|cable loss/i.test(title) ? [1, 1] : null;
}
