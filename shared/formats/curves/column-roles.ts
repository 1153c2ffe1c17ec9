import type { ColumnRole, ImportOptions } from '../import-options';
import { groupBy, range } from '../../math/stats';
import { numberCell, valueOf } from '../table/cell';
import { sampledCells, sampledRows, widthOf, type Table } from '../table/table';

export const LEVEL_ROLES: ColumnRole[] = ['power', 'epre', 'tester'];

/** Most direct first: where a file gives one curve in several ways, the first of these is read. */
export const VALUE_ROLES: ColumnRole[] = [
  'ack',
  'pod',
  'percent',
  'bler',
  'bler-percent',
  'mbps',
  'kbps',
  'bps',
  'throughput',
];

export const word = (pattern: string): RegExp => new RegExp(`(^| )(${pattern})( |$)`);
const NOT_THE_CURVE = word(
  'ul|uplink|ue tx|std|stdev|sd|sigma|deviation|uncertainty|max|maximum|min|minimum|peak|limit|model|rsrp|rssi|noise|tis',
);
const REPEAT = word(
  'run|repeat|repetition|rep|pass|trial|iteration|sweep|batch|time|timestamp|date|result|verdict|status|notes?|comments?|remarks?|temp|temperature|cqi',
);

/** Lower-case words, so that `levelDbm`, `level_dBm` and `Level (dBm)` read alike. */
export const wordsOf = (header: string): string =>
  header
    .replace(/dBm/g, ' dbm ')
    .replace(/dB/g, ' db ')
    .replace(/PoD/g, ' pod ')
    .replace(/([kMG])B(it|ps)/g, '$1b$2')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/%/g, ' % ')
    .replace(/[^\p{L}\d%]+/gu, ' ')
    .trim();

export function bitRateRole(text: string): ColumnRole | null {
  const match = word('([km]?)(bps|bits? s|bits? sec|b s|bit|bits? per s\\w*)').exec(wordsOf(text));
  return match ? (`${match[3]}bps` as ColumnRole) : null;
}

function roleFromWords(header: string, cells: string[]): ColumnRole {
  const numbers = cells.flatMap((cell) => numberCell(cell) ?? []);
  const words = wordsOf(`${header} ${numbers.find(({ unit }) => unit)?.unit ?? ''}`);
  const has = (pattern: string) => word(pattern).test(words);
  if (words === 'curve') return 'curve';
  if (numbers.length === 0 || NOT_THE_CURVE.test(words.replace(/of max\w*/, ''))) return 'ignore';
  const values = numbers.map(({ digits }) => valueOf(digits, '.') ?? valueOf(digits, ',')!);
  const inPercent = has('%|percent|pct') || values.some((value) => value > 1 && value <= 100);
  if (has('path loss|pathloss')) return 'path-loss';
  if (has('epre|rsepre|15 ?k ?hz')) return 'epre';
  if (
    has('dbm') ||
    (has('power|level|pwr|lvl|olvl|threshold|sensitivity') && !has('db|m ?w|w|%|dbw|db[uµ] ?v|throughput|pod'))
  ) {
    const atTester = has(
      'tester|output|olvl|tx|transmit|transmitted|bs|bse|base station|generator|source|cell|cmw\\d*',
    );
    return atTester && !has('received|rx') ? 'tester' : 'power';
  }
  if (has('bler|block error|error rate')) return inPercent ? 'bler-percent' : 'bler';
  if (has('acks?')) return has('%') ? 'percent' : 'ack';
  if (has('nacks?')) return has('%') ? 'ignore' : 'nack';
  if (has('dtx')) return has('%') ? 'ignore' : 'dtx';
  if (has('subframes')) return 'subframes';
  if (has('position|pos|stirrer')) return 'position';
  const bitRate = bitRateRole(words);
  if (bitRate) return bitRate;
  if (has('pod|probability|relative|rel|normali[sz]ed'))
    return has('humidity') ? 'ignore' : inPercent ? 'percent' : 'pod';
  if (has('throughput|tput|thr|tp|goodput|rate')) return has('%|percent|pct') ? 'percent' : 'throughput';
  return words === '%' ? 'percent' : 'ignore';
}

/** What each column holds: as the user says, else as its header and units say. */
export function columnRoles(table: Table, stated: ImportOptions['columns']): ColumnRole[] {
  const columns = range(widthOf(table));
  const roles = columns.map(
    (column) => stated[column + 1] ?? roleFromWords(table.headers[column] ?? '', sampledCells(table, column)),
  );
  const isOpen = (column: number) => roles[column] === 'ignore' && !stated[column + 1];

  // A header in another language is still known by its unit, if no other column could be the curve.
  if (!roles.some((role) => VALUE_ROLES.includes(role))) {
    const inPercent = columns.filter(
      (column) => isOpen(column) && `${table.headers[column]}${sampledCells(table, column)[0]}`.includes('%'),
    );
    if (inPercent.length === 1) roles[inPercent[0]!] = 'percent';
  }
  const levelColumn = roles.findIndex((role) => LEVEL_ROLES.includes(role));
  if (levelColumn >= 0 && !roles.includes('curve') && !roles.includes('position')) {
    for (const column of columns) {
      if (
        isOpen(column) &&
        !REPEAT.test(wordsOf(table.headers[column] ?? '')) &&
        separatesCurves(table, column, levelColumn)
      ) {
        roles[column] = 'curve';
      }
    }
  }
  return roles;
}

/** Whether a column sorts the rows into groups that each go over the same levels again. */
function separatesCurves(table: Table, column: number, levelColumn: number): boolean {
  const groups = [...groupBy(sampledRows(table), (cells) => cells[column] ?? '').values()];
  const levels = groups.map((group) =>
    group.map((cells) => parseFloat(cells[levelColumn] ?? '')).filter(Number.isFinite),
  );
  if (groups.length < 2 || levels.some((each) => new Set(each).size < 3)) return false;
  const lowestTop = Math.min(...levels.map((each) => each.reduce((a, b) => Math.max(a, b))));
  return levels.every((each) => each.some((level) => level < lowestTop));
}
