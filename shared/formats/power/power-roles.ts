import { groupBy, mean, range } from '../../math/stats';
import { numberCell, valueOf } from '../table/cell';
import { layoutOf } from '../curves/layout';
import { word, wordsOf } from '../table/header-words';
import type { ColumnRole } from '../column-roles';
import type { ImportOptions } from '../import-options';
import { sampledCells, widthOf, type Table } from '../table/table';

export const POWER_ROLES: ColumnRole[] = ['power', 'w', 'mw', 'uw', 'nw'];

/** What the columns of a table of power samples hold. */
export interface PowerColumns {
  roles: ColumnRole[];
  /** What must be answered before it can be read. */
  question: string | null;
  /** No unit is named, and the values look like dBm. */
  isUnitAssumed: boolean;
}

const NOT_RECEIVED =
  'forward|fwd|incident|reflected|reverse|input|source|generator|ref|reference|target|set|nominal|expected|noise|max|maximum|min|minimum|peak|std|stdev|limit|threshold|sensitivity|tis|rsrp|epre|dl|downlink|cell';
const CURVE_ROLES: ColumnRole[] = ['ack', 'pod', 'bler', 'bler-percent', 'mbps', 'kbps', 'bps', 'throughput'];
const OTHER_UNITS = 'db|dbr|dbw|db[uμ] ?v|[muμ]? ?v|[pk] ?w|%';
const HOW = '--column 2=power for dBm, or =w, =mw, =uw';

/** The role that a unit in a header or a cell stands for. */
export function powerUnitRole(text: string): ColumnRole | null {
  const words = wordsOf(text.replace(/([muμn])W/g, ' $1w '));
  if (word('dbm').test(words)) return 'power';
  if (word(OTHER_UNITS).test(words)) return null;
  const prefix = word('(|m|u|μ|n|milli|micro|nano) ?(w|watts?)').exec(words)?.[3];
  if (prefix === undefined) return null;
  return prefix === 'μ' || prefix === 'micro' ? 'uw' : (`${prefix.slice(0, 1)}w` as ColumnRole);
}

/** A counter, a clock or a setting: it only rises, or mostly moves in equal steps. */
function isAxis(values: number[]): boolean {
  const steps = values.slice(1).map((value, index) => Number((value - values[index]!).toPrecision(6)));
  const alike = [...groupBy(steps, (step) => step).values()];
  return steps.every((step) => step >= 0) || alike.some(({ length }) => length > 0.7 * steps.length);
}

/** Fading power has its long tail upwards in watts, and downwards in dB. */
function looksLikeDbm(values: number[]): boolean {
  const centre = mean(values);
  if (values.some((value) => value < -0.1 * Math.abs(centre))) return true;
  return values.some((value) => value > 1) && mean(values.map((value) => (value - centre) ** 3)) < 0;
}

function describe(table: Table, column: number) {
  const header = table.headers[column] ?? '';
  const numbers = sampledCells(table, column).flatMap((cell) => numberCell(cell) ?? []);
  const cellUnit = numbers.find(({ unit }) => unit)?.unit ?? '';
  const words = wordsOf(`${header} ${cellUnit}`);
  const has = (pattern: string) => word(pattern).test(words);
  const values = numbers.map(({ digits }) => valueOf(digits, '.') ?? valueOf(digits, ',')!);
  const unit = powerUnitRole(header) ?? powerUnitRole(cellUnit);
  const aside = (): ColumnRole | null => {
    if (words === 'curve') return 'curve';
    if (numbers.length === 0 || has(NOT_RECEIVED)) return 'ignore';
    if (unit) return null;
    if (has('path ?loss')) return 'path-loss';
    if (has('freq\\w*|[kmg]?hz')) return 'frequency';
    if (has('position|pos|stirrer|angle')) return 'position';
    if (has('time|t|timestamp|seconds|index|n|no')) return 'time';
    return has(`${OTHER_UNITS}|temp\\w*`) ? 'ignore' : null;
  };
  const isNamed = unit !== null || has('power|pwr|level|trp');
  // A tester calls what it receives the device's transmit power.
  const rank = !isNamed ? 0 : has('received|receive|rx|prx') ? 3 : has('tx|ptx|transmit\\w*|output') ? 1 : 2;
  const name = `${column + 1}${header && ` "${header.slice(0, 40)}"`}`;
  return { column, name, values: values.filter((value) => Math.abs(value) < 1e30), unit, aside: aside(), rank };
}

/** As the user says, else as the headers and units say, else as the values look. */
export function powerColumns(table: Table, stated: ImportOptions['columns']): PowerColumns {
  const columns = range(widthOf(table)).map((column) => describe(table, column));
  const roles = columns.map(({ column, aside }) => stated[column + 1] ?? aside ?? 'ignore');
  const asking = (question: string | null) => ({ roles, question, isUnitAssumed: false });
  const which = (several: typeof columns) =>
    asking(
      `The received power may be in column ${several
        .slice(0, 8)
        .map(({ name }) => name)
        .join(' or ')}. Say which, and its unit (such as ${HOW}).`,
    );
  const told = columns.filter(({ column }) => POWER_ROLES.includes(roles[column]!));
  if (told.length > 0) return told.length > 1 ? which(told) : asking(null);
  if (layoutOf(table, { columns: stated }).columns.some(({ role }) => CURVE_ROLES.includes(role)))
    return asking(
      `This file holds throughput or block counts, so its levels are no power samples. If a column does hold them, say which (such as ${HOW}).`,
    );
  const open = columns.filter(({ column, aside }) => !aside && !stated[column + 1]);
  const best = Math.max(...open.map(({ rank }) => rank));
  const ranked = open.filter(({ rank }) => rank === best);
  const fading = best === 0 ? ranked.filter(({ values }) => !isAxis(values)) : [];
  const likely = fading.length > 0 ? fading : ranked;
  if (likely.length === 0) return asking(`No column is marked as received power. Say which it is (such as ${HOW}).`);
  if (likely.length > 1) {
    const { question } = which(likely);
    const maySplit = columns.length === 2 && columns.every(({ values }) => values.every(Number.isInteger));
    return asking(`${question}${maySplit ? ' If they are one number, state the decimal mark (--decimal ,).' : ''}`);
  }
  const { column, name, unit, values } = likely[0]!;
  if (!unit && !looksLikeDbm(values))
    return asking(`Column ${name} names no unit, and may be in dBm or in watts. Say which (such as ${HOW}).`);
  roles[column] = unit ?? 'power';
  return { roles, question: null, isUnitAssumed: !unit };
}
