import { InputError } from '../../base/errors';
import { formatCount } from '../../base/format';
import { groupBy, range } from '../../math/stats';
import { isFiller, showsPhase, type SavedSweep, type Trace } from './saved-sweep';

/** A run of points in the file's own order, which may hold several sweeps. */
export interface Points extends Omit<SavedSweep, 'trace'> {
  /** A parameter at the given points, or null if the file has none. */
  read(toPort: number, fromPort: number, points: number[]): Trace | null;
}

export function* sweepsOf(all: Points): Generator<SavedSweep> {
  const isOne = all.frequenciesHz.length > 0 && isRising(all.frequenciesHz);
  const runs = isOne
    ? [{ points: firstPoints(all.frequenciesHz.length), repeats: 0 }]
    : runsOf(all.frequenciesHz).flatMap((run) => sorted(all, run));
  for (const [index, { points, repeats }] of runs.entries()) {
    const { frequenciesHz, lines } = isOne ? all : picked(all, points);
    yield {
      name: runs.length > 1 ? `${all.name}, sweep ${index + 1}` : all.name,
      format: all.format,
      conversions: [
        ...all.conversions,
        ...(runs.length > 1 ? ['Each repeat of the frequencies was taken as a sweep of its own.'] : []),
        ...(repeats > 0
          ? [
              `${formatCount(repeats, 'point')} repeated a frequency, as at the joint of two segments. The first was kept.`,
            ]
          : []),
      ],
      frequenciesHz,
      lines,
      simulated: all.simulated,
      cautions: all.cautions,
      ports: all.ports,
      trace(toPort, fromPort) {
        const trace = all.read(toPort, fromPort, points);
        if (!trace || (isFiller(trace.values) && !isIdealThrough(all, toPort, fromPort, points))) return null;
        return { values: trace.values, hasPhase: trace.hasPhase && showsPhase(trace.values) };
      },
    };
  }
}

function isRising(values: Float64Array): boolean {
  for (let at = 1; at < values.length; at++) if (!(values[at]! > values[at - 1]!)) return false;
  return true;
}

/** The files of a set have as many points as each other, so the last list serves again. */
let lastPoints: number[] = [];
const firstPoints = (count: number) => (lastPoints.length === count ? lastPoints : (lastPoints = range(count)));

function picked(all: Points, points: number[]): Pick<Points, 'frequenciesHz' | 'lines'> {
  const frequenciesHz = new Float64Array(points.length);
  const lines = new Int32Array(points.length);
  for (let at = 0; at < points.length; at++) {
    frequenciesHz[at] = all.frequenciesHz[points[at]!]!;
    lines[at] = all.lines[points[at]!]!;
  }
  return { frequenciesHz, lines };
}

/** Exactly 1 both ways, with no reflection, is how a cable without loss is written. */
function isIdealThrough({ read }: Points, toPort: number, fromPort: number, points: number[]): boolean {
  const is = (real: number, to: number, from: number) =>
    read(to, from, points)?.values.every((value, at) => Math.abs(value - (at % 2 === 0 ? real : 0)) < 1e-4) ?? false;
  return (
    toPort !== fromPort &&
    is(1, toPort, fromPort) &&
    is(1, fromPort, toPort) &&
    is(0, toPort, toPort) &&
    is(0, fromPort, fromPort)
  );
}

/** A new sweep starts where the first frequency comes back. */
function runsOf(frequenciesHz: Float64Array): number[][] {
  const runs: number[][] = [];
  let run: number[] = [];
  for (let point = 0; point < frequenciesHz.length; point++) {
    if (frequenciesHz[point] === frequenciesHz[0] && frequenciesHz[point - 1] !== frequenciesHz[0])
      runs.push((run = []));
    run.push(point);
  }
  return runs;
}

function sorted({ name, frequenciesHz, lines }: Points, run: number[]): { points: number[]; repeats: number }[] {
  if (run.every((point, at) => at === 0 || frequenciesHz[point]! > frequenciesHz[point - 1]!))
    return [{ points: run, repeats: 0 }];
  const groups = [...groupBy(run, (point) => frequenciesHz[point]!)].sort(([a], [b]) => a - b).map(([, same]) => same);
  const turns = groups[0]!.length;
  if (groups.every((same) => same.length === turns))
    return range(turns).map((turn) => ({ points: groups.map((same) => same[turn]!), repeats: 0 }));
  const repeats = run.length - groups.length;
  if (repeats > groups.length / 2)
    throw new InputError(
      `${name}, line ${lines[groups.find((same) => same.length > 1)![1]!]}: frequencies repeat, and not all equally often. ` +
        'These may be several sweeps with points missing, or one sweep whose frequencies were rounded. ' +
        'Save whole sweeps, with every digit of the frequency.',
    );
  return [{ points: groups.map((same) => same[0]!), repeats }];
}
