import { InputError } from '../../base/errors';
import { saidIn } from './comments';
import { formText, negativeMagnitude, toComplex } from './forms';
import { inHz, type FrequencyUnit } from './frequency-units';
import { sweepsOf, type Points } from './points';
import { MOST_LINEAR } from './readings';
import type { SavedSweep } from './saved-sweep';
import { applyDirective, defaultHeader, FORMS, type Header } from './touchstone-header';
import { layoutOf, type Layout } from './touchstone-layout';
import { TouchstoneScanner } from './touchstone-scanner';

export interface Touchstone extends Points {
  version: 1 | 2;
  /** S, Y, Z, H or G. */
  parameter: string;
  noisePoints: number;
}

const NOISE_COLUMNS = 5;

/** Reads Touchstone 1 and 2. There are several only where files of version 2 were joined. */
export function readTouchstones(bytes: Uint8Array, fileName: string): Touchstone[] {
  const scanner = new TouchstoneScanner(bytes, fileName);
  const files = [readOne(scanner, defaultHeader(fileName), fileName)];
  while (scanner.next(true)) {
    if (!/^\[\s*version\s*\]/i.test(scanner.directive!)) continue;
    files.push(readOne(scanner, { ...defaultHeader(fileName), version: 2 }, fileName));
  }
  if (files.length === 1) return files;
  const simulated = files.some((file) => file.simulated);
  return files.map((file, index) => ({ ...file, simulated, name: `${fileName}, part ${index + 1}` }));
}

export function* readTouchstoneSweeps(bytes: Uint8Array, fileName: string): Generator<SavedSweep> {
  for (const file of readTouchstones(bytes, fileName)) {
    if (file.parameter !== 'S')
      throw new InputError(`${fileName} holds ${file.parameter}-parameters. Save it as S-parameters.`);
    yield* sweepsOf(file);
  }
}

function readOne(scanner: TouchstoneScanner, header: Header, name: string): Touchstone {
  const start = scanner.filled;
  const { layout, lines, noisePoints, comments } = readPoints(scanner, header);
  if (!layout) throw new InputError(`${name} holds no Touchstone data.`);
  const { version, options, declaredPoints } = header;
  // Several sweeps under one header may be declared as one.
  if (declaredPoints !== null && lines.length % declaredPoints !== 0)
    throw scanner.fault(`the data end after ${lines.length} points, but the file declares ${declaredPoints}`);
  const { unit, parameter, format } = options!;
  const { ports, width, hasPairs } = layout;
  const form = { first: FORMS[format]!.first, second: hasPairs ? FORMS[format]!.second : null };
  const values = scanner.numbers.subarray(start, scanner.filled);
  const placeOf = (point: number) => `${name}, line ${lines[point]}`;
  if (form.first === 'linear') refuseNegativeMagnitudes(values, width, placeOf);
  if (form.second === 'degrees' && holdsImaginaryParts(values, width))
    throw new InputError(
      `${name}: every angle lies within 1° of zero, so the numbers seem to be real and imaginary parts (RI), where the header says ${formText(form)}. Correct the header.`,
    );
  return {
    name,
    format: `Touchstone ${version}`,
    conversions: [`Frequency in ${unit}; ${parameter}-parameters as ${formText(form)}.`, ...layout.notes],
    version,
    ports,
    parameter,
    frequenciesHz: frequenciesHzOf(values, width, unit),
    lines,
    noisePoints,
    ...saidIn(comments),
    read(toPort, fromPort, points) {
      const offset = layout.offsetOf(toPort, fromPort);
      if (offset === null) return null;
      const pairs = pairsAt(values, layout, offset, points);
      return { values: toComplex(pairs, form, (index) => placeOf(points[index]!)), hasPhase: hasPairs };
    },
  };
}

function frequenciesHzOf(values: Float64Array, width: number, unit: FrequencyUnit): Float64Array {
  const frequenciesHz = new Float64Array(values.length / width);
  for (let point = 0; point < frequenciesHz.length; point++) frequenciesHz[point] = inHz(values[point * width]!, unit);
  return frequenciesHz;
}

function pairsAt(values: Float64Array, { width, hasPairs }: Layout, offset: number, points: number[]): Float64Array {
  const pairs = new Float64Array(2 * points.length);
  for (let index = 0; index < points.length; index++) {
    const at = points[index]! * width + offset;
    pairs[2 * index] = values[at]!;
    if (hasPairs) pairs[2 * index + 1] = values[at + 1]!;
  }
  return pairs;
}

function refuseNegativeMagnitudes(values: Float64Array, width: number, placeOf: (point: number) => string): void {
  for (let point = 0; point * width < values.length; point++)
    for (let at = point * width + 1; at < (point + 1) * width; at += 2)
      if (values[at]! < 0) throw negativeMagnitude(placeOf(point), values[at]!);
}

/** No measured two-port keeps all its angles within 1° over a sweep. A file without phase has 0 for S11's. */
function holdsImaginaryParts(values: Float64Array, width: number): boolean {
  if (width < 9 || values.length < 3 * width || values[2] === 0) return false;
  return values.every((value, at) => at % width === 0 || Math.abs(value) <= MOST_LINEAR);
}

function readPoints(scanner: TouchstoneScanner, header: Header) {
  const lines: number[] = [];
  let layout: Layout | undefined;
  let width = 0;
  let missing = 0;
  let noisePoints = 0;
  let highest = -1;
  let comments: string[] = [];
  const misfit = (count: number) =>
    scanner.fault(
      `this point has ${count} numbers, where ${layout!.notes.length > 0 ? 'the first' : `a ${layout!.ports}-port file`} has ${width}. The file is cut short or damaged`,
      lines.at(-1),
    );
  while (header.section !== 'end' && scanner.next(header.section === 'information' || header.section === 'reference')) {
    const { directive, count } = scanner;
    if (directive !== null) {
      applyDirective(header, directive, scanner, lines.length > 0);
      continue;
    }
    if (!layout) {
      if (!header.options) throw scanner.fault('data come before the option line, such as "# GHz S RI R 50"');
      comments = scanner.comments();
      layout = layoutOf(header, scanner, comments);
      width = layout.width;
    }
    if (missing === 0) {
      const frequency = scanner.numbers[scanner.filled - count]!;
      // Version 1 marks the start of noise data only by a frequency that falls back.
      if (count === NOISE_COLUMNS && width === 9 && header.version === 1 && frequency <= highest)
        header.section = 'noise';
      if (header.section === 'noise') {
        if (count !== NOISE_COLUMNS)
          throw scanner.fault(`this line has ${count} numbers, but follows noise data or a line cut short`);
        noisePoints++;
        scanner.filled -= count;
        continue;
      }
      if (frequency < 0) throw scanner.fault('the frequency is negative');
      highest = Math.max(highest, frequency);
      missing = width;
      lines.push(scanner.line);
    }
    if (count > missing) throw misfit(missing === width ? count : width - missing);
    // Lines that each hold less than a point must not be glued into one.
    if (missing < width && count % 2 === 1 && header.version === 1 && count < missing && layout.ports <= 2)
      throw misfit(width - missing);
    missing -= count;
    if (count === width) highest = Math.max(highest, scanner.takeLikeLines(lines));
  }
  if (missing > 0) throw misfit(width - missing);
  return { layout, lines, noisePoints, comments };
}
