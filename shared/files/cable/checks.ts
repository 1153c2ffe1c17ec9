import { InputError } from '../../base/errors';
import { formatCount, formatDb } from '../../base/format';
import { roundTo } from '../../base/units';
import { groupBy, mean, median } from '../../math/stats';
import { LINES_NAMED, type RowsLeftOut } from '../../formats/account';
import type { CableRow } from './account';
import { GAIN_TOLERANCE_DB } from './column-losses';
import { CableQuestion, type CableOptions } from './options';

const MOST_LOSS_DB = 120;
/** Two readings of one cable at one frequency lie closer than this. */
const REPEAT_DB = 0.5;
const LEAST_STRAY_DB = 1.5;
const MOST_STRAYS = 20;
/** Behind more loss than this, an analyser's noise moves a point by some dB. */
const NOISY_LOSS_DB = 70;

/** As an analyser writes them, and then they need no sorting. */
const areRising = (rows: CableRow[]) =>
  rows.every(({ frequencyMhz }, at) => at === 0 || frequencyMhz - rows[at - 1]!.frequencyMhz > 2e-5);

export const byFrequency = (rows: CableRow[]): CableRow[][] =>
  areRising(rows)
    ? rows.map((row) => [row])
    : [...groupBy(rows, ({ frequencyMhz }) => roundTo(frequencyMhz, 5))]
        .sort(([a], [b]) => a - b)
        .map(([, same]) => same);

/** Two rows that give one frequency different losses. */
export function disagreeingRows(rows: CableRow[]): [CableRow, CableRow] | null {
  if (areRising(rows)) return null;
  for (const [first, ...others] of byFrequency(rows)) {
    const other = others.find(({ lossDb }) => Math.abs(lossDb - first!.lossDb) > REPEAT_DB);
    if (other) return [first!, other];
  }
  return null;
}

/** Whether the groups are cables that were measured at different frequencies: one runs over or under the rest. */
export function runApart([first, ...others]: CableRow[][]): boolean {
  return others.some((other) => {
    const own = new Set(other);
    const merged = [...first!, ...other].sort((a, b) => a.frequencyMhz - b.frequencyMhz);
    // Along one cable, the loss rises both into the other group and back out of it.
    const steps = merged.slice(1).flatMap((row, at) => {
      const turn = Number(own.has(row)) - Number(own.has(merged[at]!));
      return turn === 0 ? [] : [turn * (row.lossDb - merged[at]!.lossDb)];
    });
    const isOneWay = steps.every((db) => db > 0) || steps.every((db) => db < 0);
    return steps.length >= 3 && isOneWay && Math.abs(mean(steps)) > REPEAT_DB;
  });
}

/** How far a point lies outside what its neighbours allow, in units of what is tolerated there. */
function strayness(points: CableRow[], index: number, stepDb: number): number {
  const { lossDb, frequencyMhz } = points[index]!;
  const [below, above] = [points[index - 1], points[index + 1]];
  // At an end there is one neighbour, and a cable's loss rises no faster than the frequency.
  const bounds =
    below && above
      ? [below.lossDb, above.lossDb]
      : [1, frequencyMhz / (below ?? above)!.frequencyMhz].map((ratio) => ratio * (below ?? above)!.lossDb);
  const [low, high] = [Math.min(...bounds), Math.max(...bounds)];
  if (low > NOISY_LOSS_DB && lossDb > NOISY_LOSS_DB && lossDb <= MOST_LOSS_DB) return 0;
  const excessDb = Math.max(low - lossDb, lossDb - high);
  // A stray point beside an end makes that end look stray too.
  return ((below && above ? 1 : 0.7) * excessDb) / Math.max(LEAST_STRAY_DB, 8 * stepDb) || 0;
}

function straysOf(sorted: CableRow[]): CableRow[] {
  const points = [...sorted];
  const steps = points.slice(1).map(({ lossDb }, index) => Math.abs(lossDb - points[index]!.lossDb));
  const stepDb = steps.length < 8 ? 0 : median(steps);
  const strays: CableRow[] = [];
  while (points.length >= 3 && strays.length < MOST_STRAYS) {
    const scores = points.map((_, index) => strayness(points, index, stepDb));
    const worst = scores.reduce((best, score, index) => (score > scores[best]! ? index : best), 0);
    if (scores[worst]! <= 1) break;
    strays.push(...points.splice(worst, 1));
  }
  return strays;
}

function refuseImpossible(name: string, rows: CableRow[]): void {
  const odd = rows.find(
    ({ frequencyMhz, lossDb }) => frequencyMhz < 0 || lossDb < -GAIN_TOLERANCE_DB || lossDb > MOST_LOSS_DB,
  );
  if (!odd) return;
  const figure =
    odd.lossDb < 0
      ? `a gain of ${roundTo(-odd.lossDb, 2)} dB`
      : `a loss of ${odd.lossDb > 999 ? 'over 999' : roundTo(odd.lossDb, 2)} dB`;
  const cause = odd.lossDb < 0 ? ' Check for an amplifier in the path, and the analyser’s calibration.' : '';
  throw new InputError(
    `${name}, line ${odd.line}: ${figure} at ${odd.frequencyMhz} MHz is not that of a cable.${cause}`,
  );
}

/** One point a frequency, in rising order, once it is clear that a cable can have them. */
export function checkedPoints(name: string, rows: CableRow[], { strays: wish }: CableOptions) {
  const keep = { label: 'Keep them', answer: { strays: 'keep' as const } };
  const warnings: string[] = [];
  const pair = disagreeingRows(rows);
  if (pair) {
    const cause = `lines ${pair[0].line} and ${pair[1].line} give ${formatDb(pair[0].lossDb)} and ${formatDb(pair[1].lossDb)} at ${pair[0].frequencyMhz} MHz`;
    if (wish !== 'keep')
      throw new CableQuestion(
        `${name}: ${cause}. These may be two cables, or repeats of one.`,
        'Keep one cable in the file, or average them with --strays keep.',
        [{ ...keep, label: 'Average them' }],
      );
    warnings.push(`Repeats disagree: ${cause}.`);
  }
  const groups = byFrequency(rows);
  const all = groups.map((same) =>
    same.length > 1 ? { ...same[0]!, lossDb: mean(same.map(({ lossDb }) => lossDb)) } : same[0]!,
  );
  const strays = straysOf(all);
  const points = wish === 'omit' ? all.filter((point) => !strays.includes(point)) : all;
  if (!wish && strays.length > 0)
    refuseImpossible(
      name,
      all.filter((point) => !strays.includes(point)),
    );
  else refuseImpossible(name, points);
  const leftOut: RowsLeftOut[] = [];
  const omitted =
    wish === 'omit'
      ? strays.flatMap((point) => groups[all.indexOf(point)]!.map(({ line }) => line)).sort((a, b) => a - b)
      : [];
  if (omitted.length > 0)
    leftOut.push({ reason: 'far from the rest', count: omitted.length, lines: omitted.slice(0, LINES_NAMED) });
  else if (strays[0]) {
    const { line, lossDb, frequencyMhz } = strays[0];
    const others =
      strays.length > 1
        ? `, as ${strays.length > 2 ? 'are' : 'is'} ${formatCount(strays.length - 1, 'other point')}`
        : '';
    const cause = `line ${line}: ${formatDb(Math.min(lossDb, 999))} at ${frequencyMhz} MHz is far from the rest${others}`;
    if (!wish)
      throw new CableQuestion(
        `${name}, ${cause}. It may be a slip or a glitch, or a real fault in the cable.`,
        'State --strays omit or --strays keep.',
        [
          { label: 'Leave out', answer: { strays: 'omit' } },
          { ...keep, label: 'Keep' },
        ],
      );
    warnings.push(`On ${cause}.`);
  }
  return {
    points,
    rowsUsed: rows.length - omitted.length,
    leftOut,
    conversions: groups.length < rows.length ? ['Rows of the same frequency were averaged.'] : [],
    warnings: [...warnings, ...shapeWarnings(points)],
  };
}

function shapeWarnings(points: CableRow[]): string[] {
  const losses = points.map(({ lossDb }) => lossDb);
  const third = Math.ceil(losses.length / 3);
  const fallDb = median(losses.slice(0, third)) - median(losses.slice(-third));
  const steps = losses.slice(1).map((lossDb, index) => Math.abs(lossDb - losses[index]!));
  if (steps.length >= 20 && median(steps) > 1)
    return [
      `The loss jumps by about ${formatDb(median(steps))} from point to point, as a chamber’s does and a cable’s does not.`,
    ];
  return fallDb > 1
    ? [`The loss falls by ${formatDb(fallDb)} with frequency, where a cable’s rises. Check that it is no reflection.`]
    : [];
}
