import { InputError } from '../../../base/errors';
import { kindOf } from '../../../formats/sweeps/file-kind';
import { NoSweeps, parameterName, type SavedSweep, type Trace } from '../../../formats/sweeps/saved-sweep';
import { readTouchstoneSweeps } from '../../../formats/sweeps/touchstone';
import { TOUCHSTONE_NAME } from '../../../formats/sweeps/touchstone-name';
import type { OnProgress } from '../../../formats/table/text-blocks';
import { areEqual } from '../../../math/stats';
import type { FileSetSettings } from '../settings';
import { isNamed } from './names';
import { pairsOf, pairTransfers, type PairTransfer } from './ports';
import { shapeOf, type Shape } from './shape';
import { reflectionSpikesIn, type Spike } from './spikes';

/** -180 dB. */
const FILLER = 1e-9;

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

export interface Grid {
  frequenciesHz: Float64Array;
  /** The line on which each point starts. */
  lines: Int32Array;
}

export interface Reflection {
  s22: Float32Array | null;
  reflectionHasPhase: boolean;
  reflectionSpikes: Spike[];
}

/** One sweep from one fixed antenna. Whatever its ports, its transmission is called s21 and its reflection s22. */
export interface Position
  extends Shape, Reflection, Pick<SavedSweep, 'name' | 'format' | 'conversions' | 'cautions' | 'simulated' | 'ports'> {
  file: string;
  sweep: string;
  grid: Grid;
  /** The points of the grid that lie in the wanted span. With none, the traces hold every point. */
  span: { from: number; to: number } | null;
  fixedPort: number;
  referencePort: number;
  transmission: string;
  s21: Float64Array;
  hasPhase: boolean;
}

/** A file or a sweep that gave no position. */
export type Unused = { file: string; name: string } & (
  | { kind: 'asked' }
  | { kind: 'foreign' | 'damaged'; reason: string }
  /** `alone` is the reflection at its highest port, which may be that of another file's position. */
  | { kind: 'empty'; reason: string; alone?: { port: number; grid: Grid; reflection: Reflection } }
  | { kind: 'undecided'; pairs: PairTransfer[] }
);

export interface Reading {
  files: string[];
  positions: Position[];
  unused: Unused[];
}

/** Reads a batch of files. What their set makes of a sweep that gives nothing is decided when all are read. */
export async function readPositions(
  files: Iterable<NamedBytes>,
  settings: FileSetSettings,
  onProgress?: OnProgress,
): Promise<Reading> {
  const reading: Reading = { files: [], positions: [], unused: [] };
  for (const { name: file, bytes } of files) {
    reading.files.push(file);
    if (isNamed(settings.leaveOut, file)) {
      reading.unused.push({ file, name: file, kind: 'asked' });
      continue;
    }
    const readSweeps = await readerOf(bytes, file);
    const before = [reading.positions.length, reading.unused.length] as const;
    try {
      for (const sweep of readSweeps(bytes, file, onProgress)) addSweep(reading, file, sweep, settings);
    } catch (error) {
      if (!(error instanceof InputError) || TOUCHSTONE_NAME.test(file)) throw error;
      [reading.positions.length, reading.unused.length] = before;
      reading.unused.push({
        file,
        name: file,
        kind: error instanceof NoSweeps ? 'foreign' : 'damaged',
        reason: error.message,
      });
    }
  }
  return reading;
}

/** Most sets are Touchstone files, and need not wait for the readers of tables and ZIPs to load. */
const readerOf = async (bytes: Uint8Array, file: string) =>
  kindOf(bytes, file) === 'touchstone'
    ? readTouchstoneSweeps
    : (await import('../../../formats/sweeps/read-sweeps')).readSweeps;

function addSweep({ positions, unused }: Reading, file: string, sweep: SavedSweep, settings: FileSetSettings): void {
  const { name, format, conversions, simulated, ports } = sweep;
  if (isNamed(settings.leaveOut, name)) return void unused.push({ file, name, kind: 'asked' });
  const span = spanOf(sweep.frequenciesHz, settings);
  const inSpan = (values: Float64Array) =>
    span && 2 * (span.to - span.from) < values.length ? values.slice(2 * span.from, 2 * span.to) : values;
  const pairs = pairsOf(sweep, settings);
  if (pairs === 'undecided')
    return void unused.push({ file, name, kind: 'undecided', pairs: pairTransfers(sweep, settings, inSpan) });
  const grid = gridOf(sweep, positions.at(-1)?.grid);
  if (pairs.length === 0) {
    const alone = { port: ports, grid, reflection: reflectionOf(sweep.trace(ports, ports), inSpan) };
    return void unused.push({ file, name, kind: 'empty', reason: lackOf(sweep, settings), alone });
  }
  const { referencePort } = pairs[0]!;
  const written = sweep.trace(referencePort, referencePort);
  // A script that has one trace may write it into every column.
  const isCopy = written !== null && areEqual(written.values, pairs[0]!.trace.values);
  const reflection = reflectionOf(isCopy ? null : written, inSpan);
  for (const { fixedPort, transmission, trace } of pairs) {
    // The first sweep of a batch speaks for the rest, whose other reflection then need not be converted.
    const mirror = positions.length === 0 && !isCopy ? mirrorCautions(sweep, fixedPort, referencePort, written) : [];
    const cautions = [...sweep.cautions, ...mirror];
    const own = pairs.length > 1 ? `${name}, ${transmission}` : name;
    const s21 = inSpan(trace.values);
    if (isNamed(settings.leaveOut, own)) unused.push({ file, name: own, kind: 'asked' });
    else if (endsInFillers(s21))
      unused.push({ file, name: own, kind: 'empty', reason: 'it ends in zeros, as a sweep that was broken off does' });
    else
      positions.push({
        ...{ file, sweep: name, name: own, format, conversions, cautions, simulated, ports, grid, span },
        ...{ fixedPort, referencePort, transmission, s21, hasPhase: trace.hasPhase },
        ...reflection,
        ...shapeOf(s21),
      });
  }
}

/** An analyser that measures one way only may write its one reflection for both ports. A constant one is a model's. */
function mirrorCautions(sweep: SavedSweep, fixedPort: number, referencePort: number, written: Trace | null): string[] {
  if (!written || written.values.length < 4 || written.values[0] === written.values[2]) return [];
  const other = sweep.trace(fixedPort, fixedPort);
  if (!other || !areEqual(other.values, written.values)) return [];
  const [own, fixed] = [referencePort, fixedPort].map((port) => parameterName(port, port));
  return [
    `${own} is the same as ${fixed} at every point, so one of them was not measured. If that is ${own}, the mismatch correction is of the wrong antenna.`,
  ];
}

function reflectionOf(trace: Trace | null, inSpan: (values: Float64Array) => Float64Array): Reflection {
  if (!trace) return { s22: null, reflectionHasPhase: false, reflectionSpikes: [] };
  const s22 = inSpan(trace.values);
  return { s22: new Float32Array(s22), reflectionHasPhase: trace.hasPhase, reflectionSpikes: reflectionSpikesIn(s22) };
}

function endsInFillers(s21: Float64Array): boolean {
  return s21.length > 6 && s21.subarray(-6).every((value) => Math.abs(value) < FILLER);
}

function spanOf(frequenciesHz: Float64Array, { startMhz = 0, stopMhz = Infinity }: FileSetSettings): Position['span'] {
  const from = frequenciesHz.findIndex((hz) => hz >= startMhz * 1e6 - 1);
  const to = frequenciesHz.findLastIndex((hz) => hz <= stopMhz * 1e6 + 1) + 1;
  return from < 0 || to <= from ? null : { from, to };
}

/** Like sweeps share one grid, which then crosses between threads, and is compared, once. */
function gridOf({ frequenciesHz, lines }: SavedSweep, last: Grid | undefined): Grid {
  return last && areEqual(last.frequenciesHz, frequenciesHz) ? last : { frequenciesHz, lines: Int32Array.from(lines) };
}

function lackOf({ ports }: SavedSweep, { fixedPort, referencePort }: FileSetSettings): string {
  if (ports < 2) return 'it holds only a reflection at one port, and so no S21';
  const highest = Math.max(fixedPort ?? 0, referencePort ?? 0);
  if (highest > ports) return `it has ${ports} ports, and so no port ${highest}`;
  if (ports === 2 || (fixedPort && referencePort)) {
    const [to, from] = ports === 2 ? [2, 1] : [referencePort!, fixedPort!];
    return `neither ${parameterName(to, from)} nor ${parameterName(from, to)} was measured, or both are zero`;
  }
  return highest > 0 ? `it holds no transmission at port ${highest}` : 'it holds no transmission between two ports';
}
