import { InputError } from '../../base/errors';
import { range } from '../../math/stats';
import { decodeText } from '../text';
import { TouchstoneScanner } from './touchstone-scanner';

export interface Touchstone {
  fileName: string;
  version: 1 | 2;
  ports: number;
  /** S, Y, Z, H or G. */
  parameter: string;
  /** In rising order, whatever the file's. */
  frequenciesHz: Float64Array;
  /** The line on which each point starts. */
  lines: number[];
  noisePoints: number;
  /** Its opening comments say that it is simulated. */
  simulated: boolean;
  /** One parameter at every point, real and imaginary parts in turn. Ports count from 1: S21 is `trace(2, 1)`. */
  trace(toPort: number, fromPort: number): Float64Array;
}

interface Header {
  version: 1 | 2;
  options: { unitHz: number; parameter: string; format: string } | null;
  ports: number | null;
  declaredPoints: number | null;
  matrix: string;
  /** A two-port file lists S21 before S12, unless it says otherwise. */
  isByColumn: boolean;
  section: 'network' | 'reference' | 'information' | 'noise' | 'end';
}

const UNITS_HZ = new Map(Object.entries({ HZ: 1, KHZ: 1e3, MHZ: 1e6, GHZ: 1e9, THZ: 1e12 }));
const NOISE_COLUMNS = 5;

/** Reads Touchstone 1 and 2. An error names the file and the line. */
export function readTouchstone(bytes: Uint8Array, fileName: string): Touchstone {
  const text = decodeText(bytes);
  const scanner = new TouchstoneScanner(text, fileName);
  const header: Header = {
    version: 1,
    options: null,
    ports: Number(/\.[syzhg](\d{1,3})p$/i.exec(fileName)?.[1]) || portsByLayout(text, fileName),
    declaredPoints: null,
    matrix: 'full',
    isByColumn: true,
    section: 'network',
  };
  const { values, lines, width, noisePoints } = readPoints(scanner, header);
  const { version, ports, options } = header;
  if (lines.length === 0 || !ports || !options) throw new InputError(`${fileName} holds no Touchstone data.`);
  if (header.declaredPoints !== null && header.declaredPoints !== lines.length)
    throw scanner.fault(`the data end after ${lines.length} points, but the file declares ${header.declaredPoints}`);
  const order = range(lines.length).sort((a, b) => values[a * width]! - values[b * width]!);
  return {
    fileName,
    version,
    ports,
    parameter: options.parameter,
    // To the millihertz, so that 2.4 GHz and 2400 MHz are the same number.
    frequenciesHz: new Float64Array(
      order.map((point) => Math.round(values[point * width]! * options.unitHz * 1e3) / 1e3),
    ),
    lines: order.map((point) => lines[point]!),
    noisePoints,
    simulated: /^\s*!.*\b(simulated|Stirbench Virtual)\b/im.test(text.slice(0, 1000)),
    trace(toPort, fromPort) {
      const offset = 1 + 2 * placeOf(header, ports, toPort - 1, fromPort - 1);
      const trace = new Float64Array(2 * order.length);
      order.forEach((point, index) => {
        const first = values[point * width + offset]!;
        const second = values[point * width + offset + 1]!;
        const size = options.format === 'DB' ? Math.exp((first * Math.LN10) / 20) : first;
        if (!(Math.abs(size) < 1e30)) throw scanner.fault(`${first} is too large to be a reading`, lines[point]);
        trace[2 * index] = options.format === 'RI' ? first : size * Math.cos((second * Math.PI) / 180);
        trace[2 * index + 1] = options.format === 'RI' ? second : size * Math.sin((second * Math.PI) / 180);
      });
      return trace;
    },
  };
}

function readPoints(scanner: TouchstoneScanner, header: Header) {
  const values: number[] = [];
  const lines: number[] = [];
  let [width, missing, noisePoints, highest] = [0, 0, 0, -1];
  const misfit = (count: number) =>
    scanner.fault(
      `this point has ${count} numbers, where a ${header.ports}-port file has ${width}. The file is cut short or damaged`,
      lines.at(-1),
    );
  while (header.section !== 'end' && scanner.next(header.section === 'information' || header.section === 'reference')) {
    const { directive, numbers, count } = scanner;
    if (directive !== null) {
      if (directive.startsWith('#')) header.options ??= optionsOf(directive, scanner);
      else applyKeyword(header, directive, scanner, lines.length > 0);
      continue;
    }
    if (missing === 0) {
      const { ports, options, version, matrix } = header;
      if (!options) throw scanner.fault('data come before the option line, such as "# GHz S RI R 50"');
      if (!ports) throw scanner.fault('the number of ports is not clear. Give the file its ending, such as .s2p');
      // Version 1 marks the start of noise data only by a frequency that falls back.
      if (version === 1 && ports === 2 && count === NOISE_COLUMNS && numbers[0]! <= highest) header.section = 'noise';
      if (header.section === 'noise') {
        if (count !== NOISE_COLUMNS)
          throw scanner.fault(`this line has ${count} numbers, but follows noise data or a line cut short`);
        noisePoints++;
        continue;
      }
      if (numbers[0]! < 0) throw scanner.fault('the frequency is negative');
      highest = Math.max(highest, numbers[0]!);
      missing = width = 1 + (matrix === 'full' ? 2 * ports * ports : ports * (ports + 1));
      lines.push(scanner.line);
    }
    if (count > missing) throw misfit(missing === width ? count : width - missing);
    for (let index = 0; index < count; index++) values.push(numbers[index]!);
    missing -= count;
  }
  if (missing > 0) throw misfit(width - missing);
  return { values, lines, width, noisePoints };
}

function optionsOf(line: string, scanner: TouchstoneScanner): Header['options'] {
  const options = { unitHz: 1e9, parameter: 'S', format: 'MA' };
  for (const word of line.slice(1).toUpperCase().match(/\S+/g) ?? []) {
    if (UNITS_HZ.has(word)) options.unitHz = UNITS_HZ.get(word)!;
    else if (/^[SYZHG]$/.test(word)) options.parameter = word;
    else if (/^(RI|MA|DB)$/.test(word)) options.format = word;
    else if (!/^(R|R?[\d.,]+(E[+-]?\d+)?)$/.test(word))
      throw scanner.fault(
        `${JSON.stringify(word.slice(0, 30))} does not belong in an option line, such as "# GHz S RI R 50"`,
      );
  }
  return options;
}

function applyKeyword(header: Header, line: string, scanner: TouchstoneScanner, hasData: boolean): void {
  const end = line.indexOf(']');
  if (end < 0) throw scanner.fault('the keyword has no closing bracket');
  const keyword = line.slice(1, end).trim().toLowerCase();
  const argument = line
    .slice(end + 1)
    .trim()
    .toLowerCase();
  const checked = (pattern: RegExp) => {
    if (!pattern.test(argument)) throw scanner.fault(`[${keyword}] cannot be ${JSON.stringify(argument.slice(0, 30))}`);
    return argument;
  };
  if (header.section === 'information' && keyword !== 'end information') return;
  header.section = 'network';
  if (keyword === 'end') header.section = 'end';
  else if (keyword === 'noise data') header.section = 'noise';
  else if (hasData) throw scanner.fault('this keyword must come before the data');
  else if (keyword === 'version') header.version = checked(/^[12](\.\d)?$/).startsWith('1') ? 1 : 2;
  else if (keyword === 'number of ports') header.ports = Number(checked(/^[1-9]\d{0,2}$/));
  else if (keyword === 'number of frequencies') header.declaredPoints = Number(checked(/^\d+$/));
  else if (keyword === 'two-port data order') header.isByColumn = checked(/^(12_21|21_12)$/) === '21_12';
  else if (keyword === 'matrix format') header.matrix = checked(/^(full|lower|upper)$/);
  else if (keyword === 'reference') header.section = 'reference';
  else if (keyword === 'begin information') header.section = 'information';
  else if (keyword === 'mixed-mode order')
    throw scanner.fault('mixed-mode data are not read. Save single-ended parameters');
}

/** For a name that does not tell: a point starts with an odd count of numbers, and goes on in even counts. */
function portsByLayout(text: string, fileName: string): number | null {
  if (/^[ \t]*\[number of ports\]/im.test(text)) return null;
  const scanner = new TouchstoneScanner(text, fileName);
  let count = 0;
  while (scanner.next() && (count === 0 || scanner.count % 2 === 0)) count += scanner.count;
  const ports = Math.sqrt((count - 1) / 2);
  return Number.isInteger(ports) ? ports : null;
}

function placeOf({ matrix, isByColumn }: Header, ports: number, row: number, column: number): number {
  const [low, high] = [Math.min(row, column), Math.max(row, column)];
  if (matrix === 'lower') return (high * (high + 1)) / 2 + low;
  if (matrix === 'upper') return low * ports - (low * (low + 1)) / 2 + high;
  return ports === 2 && isByColumn ? 2 * column + row : ports * row + column;
}

/** Throws unless the file holds S-parameters between at least two ports. */
export function requireTransmission({ fileName, ports, parameter }: Touchstone): void {
  if (ports < 2) throw new InputError(`${fileName} has one port, and so no S21. Save the sweep as .s2p.`);
  if (parameter !== 'S') throw new InputError(`${fileName} holds ${parameter}-parameters. Save it as S-parameters.`);
}
