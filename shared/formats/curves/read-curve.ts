import { InputError } from '../../base/errors';
import { formatCount } from '../../base/format';
import type { BatchPurpose } from '../../lte/batch';
import { sum } from '../../math/stats';
import { columnName, type TableAccount } from '../account';
import { leftOutWarning } from '../left-out';
import { refuseTooManySamples } from '../table/limits';
import { cellAt } from '../table/table';
import { passedOverText } from './columns';
import { EXPORT_ASIDES, exportedMethod, exportedPurpose } from './exported-set-up';
import { isCount, scaleOf, type Scale } from './roles';
import type { Rows } from './rows';

export interface Sample {
  /** Of its first row. */
  line: number;
  /** More than one only in a very long file. */
  rows: number;
  levelDbm: number;
  value: number;
  /** 0 where the file does not say. */
  subframes: number;
  position: number | null;
  /** In our own exports. */
  purpose?: BatchPurpose;
}

export interface ImportedCurve {
  scale: Scale;
  samples: Sample[];
  hasCounts: boolean;
  /** False for a list of levels alone. */
  hasReadings: boolean;
  /** In our own export, the method that the counts were measured by. */
  method: string | undefined;
  ownMaximum: Rows['ownMaximum'];
  rowsLeftOut: number;
  warnings: string[];
  read: TableAccount;
}

/** A longer curve is summed as it is read, to about this many samples and levels. */
const MOST_SAMPLES = 50_000;
const MOST_LEVELS = 5000;
const LEVEL_STEPS_DB = [0.01, 0.02, 0.05];

/** 0 where the levels are few enough to be kept as they are. */
function levelStepDb({ kept, levelsDbm }: Rows): number {
  const levels = new Set<number>();
  let [lowestDbm, highestDbm] = [Infinity, -Infinity];
  for (const row of kept) {
    const levelDbm = levelsDbm[row]!;
    if (levels.size <= MOST_LEVELS) levels.add(levelDbm);
    if (levelDbm < lowestDbm) lowestDbm = levelDbm;
    if (levelDbm > highestDbm) highestDbm = levelDbm;
  }
  return levels.size > MOST_LEVELS
    ? LEVEL_STEPS_DB.find((stepDb) => highestDbm - lowestDbm <= stepDb * MOST_LEVELS)!
    : 0;
}

/** `byPosition` keeps the stirrer positions apart, and each row as it is. */
export function readCurve(rows: Rows, byPosition: boolean): ImportedCurve {
  const { table, kept, levelsDbm, values, role, subframes, read } = rows;
  const isKeptWhole = byPosition || role === null;
  if (isKeptWhole) refuseTooManySamples(kept.length);
  const hasCounts = role !== null && isCount(role);
  const purposeAt = exportedPurpose(table);
  const stepDb = isKeptWhole ? 0 : levelStepDb(rows);
  const isLong = !isKeptWhole && kept.length > MOST_SAMPLES;
  // Batches of counts keep their order, from which the ± is found. Other readings need only their mean.
  const together = !isLong ? 1 : hasCounts ? Math.ceil(kept.length / MOST_SAMPLES) : Infinity;
  const position = byPosition ? rows.position : null;
  const positions = new Map<string, number>();
  const open = new Map<number, { sample: Sample; weight: number }>();
  const samples: Sample[] = [];
  for (const row of kept) {
    const levelDbm = stepDb ? Math.round(levelsDbm[row]! / stepDb) / (1 / stepDb) : levelsDbm[row]!;
    const [value, sent, purpose] = [values?.[row] ?? 0, subframes?.[row] ?? 0, purposeAt?.(row)];
    const last = open.get(levelDbm);
    if (last && last.sample.rows < together && last.sample.purpose === purpose) {
      last.weight += sent || 1;
      last.sample.value += ((value - last.sample.value) * (sent || 1)) / last.weight;
      last.sample.subframes += sent;
      last.sample.rows++;
      continue;
    }
    // In a list of levels alone, each row is a position.
    const place = position && role !== null ? cellAt(table, row, position.index) : null;
    if (place !== null && !positions.has(place)) positions.set(place, positions.size);
    const at = place === null ? null : positions.get(place)!;
    const sample = { line: table.lines[row]!, rows: 1, levelDbm, value, subframes: sent, position: at, purpose };
    samples.push(sample);
    if (isLong) open.set(levelDbm, { sample, weight: sent || 1 });
  }
  const unread = read.leftOut.filter(({ reason }) => !EXPORT_ASIDES.includes(reason));
  const conversions = [
    stepDb > 0 && `The many levels are rounded to ${stepDb} dB.`,
    isLong && hasCounts && `The counts at each level are summed ${formatCount(together, 'row')} at a time.`,
  ];
  return {
    scale: role ? scaleOf(role) : 'ratio',
    samples,
    hasCounts,
    hasReadings: role !== null,
    method: exportedMethod(table),
    ownMaximum: rows.ownMaximum,
    rowsLeftOut: sum(unread.map(({ count }) => count)),
    warnings: [...unread.map(leftOutWarning), ...rows.warnings],
    read: {
      ...read,
      columns: read.columns.map((each, index) => (index === position?.index ? { ...each, isUsed: true } : each)),
      conversions: [...read.conversions, ...conversions.filter((each) => each !== false)],
      rowsUsed: kept.length,
    },
  };
}

export function needReadings({ hasReadings, read }: ImportedCurve): void {
  if (hasReadings) return;
  const unused = read.columns.flatMap(({ column, header, isUsed, reason }) =>
    isUsed || !reason ? [] : { name: columnName(column, header), aside: reason },
  );
  throw new InputError(
    `No column is marked as throughput, BLER, or ACK and NACK counts.${passedOverText(unused)} Say which it is (such as --column 2=mbps), or that the file holds stepped thresholds (--kind stepped).`,
  );
}
