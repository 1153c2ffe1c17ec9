import { InputError } from '../../base/errors';

export interface Trace {
  /** Real and imaginary parts in turn, one pair a frequency. Without phase, the magnitude and 0. */
  values: Float64Array;
  /** False where the file has no angles, or keeps one angle while the magnitude moves. */
  hasPhase: boolean;
}

/** One sweep of a network analyser: in a chamber, one stirrer position. */
export interface SavedSweep {
  /** The file, then the ZIP entry or the position within it. */
  name: string;
  /** Such as "Touchstone 1". */
  format: string;
  /** The units and forms taken, and what was passed over, each a sentence. Like files give the same sentences. */
  conversions: string[];
  /** Rising, each once. */
  frequenciesHz: Float64Array;
  /** The line on which each point starts. */
  lines: ArrayLike<number>;
  simulated: boolean;
  /** What would make a chamber's figures wrong, each a sentence. */
  cautions: string[];
  /** The highest port that the file speaks of. */
  ports: number;
  /** Ports count from 1: S21 is `trace(2, 1)`. Null where the file lacks it, or holds only a filler for it. */
  trace(toPort: number, fromPort: number): Trace | null;
}

/** A file that is no analyser's at all, such as a log. One that is merely damaged gives a plain `InputError`. */
export class NoSweeps extends InputError {}

export const parameterName = (toPort: number, fromPort: number): string =>
  `S${toPort}${toPort > 9 || fromPort > 9 ? ',' : ''}${fromPort}`;

/** Below any analyser's noise: -150 dB. */
const FLOOR = 10 ** (-150 / 10);
/** No reading this low, -90 dB, is free of noise. */
const NOISY = 10 ** (-89.9 / 10);

/** What analysers write for a parameter that they did not measure: nothing, or one value of 0 dB or far below it. */
export function isFiller(values: Float64Array): boolean {
  const powerAt = (at: number) => values[at]! ** 2 + values[at + 1]! ** 2;
  let isNothing = true;
  let isConstant = Math.abs(powerAt(0) - 1) < 1e-12 || (values.length > 2 && powerAt(0) < NOISY);
  for (let at = 0; at < values.length && (isNothing || isConstant); at += 2) {
    isNothing &&= powerAt(at) <= FLOOR;
    isConstant &&= values[at] === values[0] && values[at + 1] === values[1];
  }
  return isNothing || isConstant;
}

export function showsPhase(values: Float64Array): boolean {
  if (values.length === 2) return values[1] !== 0 || values[0]! < 0;
  const first = values.findIndex((value) => value !== 0) & ~1;
  const [re, im] = [values[first]!, values[first + 1]!];
  let isConstant = true;
  for (let at = 0; at < values.length; at += 2) {
    const along = re * values[at]! + im * values[at + 1]!;
    if (Math.abs(re * values[at + 1]! - im * values[at]!) > 1e-9 * along) return true;
    isConstant &&= values[at] === re && values[at + 1] === im;
  }
  return isConstant;
}
