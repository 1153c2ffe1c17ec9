import { isReflection, parametersIn, S21, type Parameter } from './parameters';
import { parameterName } from './saved-sweep';
import type { Header } from './touchstone-header';
import type { TouchstoneScanner } from './touchstone-scanner';

/** Where each parameter stands among a point's numbers. */
export interface Layout {
  ports: number;
  /** With the frequency. */
  width: number;
  hasPairs: boolean;
  /** Null for a parameter that the file lacks. */
  offsetOf(toPort: number, fromPort: number): number | null;
  notes: string[];
}

/** With the scanner on the first line of data. */
export function layoutOf(header: Header, scanner: TouchstoneScanner, comments: string[]): Layout {
  const { count } = scanner;
  const ports = header.ports ?? portsByCounts(scanner);
  if (!ports) throw scanner.fault('the number of ports is not clear. Give the file its ending, such as .s2p');
  const width = 1 + (header.matrix === 'full' ? 2 * ports * ports : ports * (ports + 1));
  if (ports <= 2 && count > 1 && (count < width || ports === 1)) {
    // A whole point that is wrapped goes on in even counts, and the next one starts as the first did.
    const ahead = scanner.countsAhead((_, index) => index < 3);
    const isShort = count < width && ahead.length > 0 && ahead.every((each) => each === count);
    const named = comments.map(parametersIn).filter((each) => each.length > 0);
    if (isShort && (count % 2 === 1 || (count === 2 && header.options!.format !== 'RI')))
      return shortLayout(scanner, named, ports);
    // Analysers save any one trace as a one-port file, and name it in a comment.
    const last = named.at(-1);
    if (count === width && last?.length === 1 && !isReflection(last[0]!)) return shortLayout(scanner, named, ports);
  }
  const offsetOf = (toPort: number, fromPort: number) =>
    Math.max(toPort, fromPort) > ports ? null : 1 + 2 * placeOf(header, ports, toPort - 1, fromPort - 1);
  return { ports, width, hasPairs: true, offsetOf, notes: [] };
}

/** For lines with fewer parameters than the file's ending promises. */
function shortLayout(scanner: TouchstoneScanner, named: Parameter[][], ports: number): Layout {
  const width = scanner.count;
  const count = width >> 1;
  const stated = named.findLast((each) => each.length === count);
  const held = stated ?? (count === 1 && named.length === 0 ? [ports === 2 ? S21 : ([1, 1] as const)] : null);
  if (!held) {
    const [one, other] = [
      ['S11', 'S21', 'S12'],
      ['S21', count === 2 ? 'S22' : 'S12', 'S22'],
    ].map((names) => names.slice(0, count).join(' '));
    throw scanner.fault(
      `each line has ${width} numbers, where a 2-port file has 9. They may be ${one} or ${other}. Name them in a comment above the data, such as "! ${other}"`,
    );
  }
  const names = held.map((each) => parameterName(...each)).join(', ');
  return {
    ports: Math.max(ports, ...held.flat()),
    width,
    hasPairs: width > 2,
    offsetOf(toPort, fromPort) {
      const place = held.findIndex(([to, from]) => to === toPort && from === fromPort);
      return place < 0 ? null : 1 + 2 * place;
    },
    notes: [
      stated
        ? `The file holds only ${names}, as its comment says.`
        : `Each line holds one parameter and does not name it. It was taken as ${names}.`,
    ],
  };
}

/** For a name that does not tell: a point starts with an odd count of numbers, and goes on in even counts. */
function portsByCounts(scanner: TouchstoneScanner): number | null {
  const numbers = scanner.countsAhead((count) => count % 2 === 0).reduce((sum, each) => sum + each, scanner.count);
  const ports = Math.sqrt((numbers - 1) / 2);
  return Number.isInteger(ports) ? ports : null;
}

function placeOf({ matrix, isByColumn }: Header, ports: number, row: number, column: number): number {
  const [low, high] = [Math.min(row, column), Math.max(row, column)];
  if (matrix === 'lower') return (high * (high + 1)) / 2 + low;
  if (matrix === 'upper') return low * ports - (low * (low + 1)) / 2 + high;
  return ports === 2 && isByColumn ? 2 * column + row : ports * row + column;
}
