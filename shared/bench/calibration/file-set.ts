import { InputError } from '../../base/errors';
import { readTouchstone, requireTransmission, type Touchstone } from '../../formats/sweeps/touchstone';
import type { FileSetSettings } from './settings';
import { addSweep, emptySums, type ChamberSums } from './sums';

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

/** The first file's frequencies, which every other must share. */
export type Grid = Pick<Touchstone, 'fileName' | 'frequenciesHz'>;

export function gridOf({ name, bytes }: NamedBytes): Grid {
  return { fileName: name, frequenciesHz: readTouchstone(bytes, name).frequenciesHz };
}

/** Sums Touchstone files, each of one stirrer position. */
export function sumFiles(
  files: NamedBytes[],
  grid: Grid,
  { startMhz = 0, stopMhz = Infinity }: FileSetSettings,
): { sums: ChamberSums; simulated: boolean } {
  const { frequenciesHz } = grid;
  const from = frequenciesHz.findIndex((hz) => hz >= startMhz * 1e6 - 1);
  const to = frequenciesHz.findLastIndex((hz) => hz <= stopMhz * 1e6 + 1) + 1;
  if (from < 0 || to <= from)
    throw new InputError(
      `${grid.fileName} has no point in that span. It runs from ${frequenciesHz[0]! / 1e6} to ${frequenciesHz.at(-1)! / 1e6} MHz.`,
    );
  const sums = emptySums(frequenciesHz.slice(from, to));
  let simulated = false;
  for (const { name, bytes } of files) {
    const file = readTouchstone(bytes, name);
    requireTransmission(file);
    requireGrid(file, grid);
    const trace = (fromPort: number) => file.trace(2, fromPort).subarray(2 * from, 2 * to);
    addSweep(sums, { s21: trace(1), s22: trace(2) });
    simulated ||= file.simulated;
  }
  return { sums, simulated };
}

function requireGrid({ fileName, frequenciesHz, lines }: Touchstone, grid: Grid): void {
  const wantedHz = grid.frequenciesHz;
  const fault = (line: number | undefined, cause: string) =>
    new InputError(`${fileName}, line ${line}: ${cause}. Every file must have the same frequency grid.`);
  const odd = frequenciesHz.findIndex((hz, point) => !(Math.abs(hz - wantedHz[point]!) <= 1 + 1e-7 * hz));
  if (odd >= 0) {
    const other = odd < wantedHz.length ? `has ${wantedHz[odd]! / 1e6} MHz` : `has ended, after ${odd} points`;
    throw fault(lines[odd], `the frequency is ${frequenciesHz[odd]! / 1e6} MHz, where ${grid.fileName} ${other}`);
  }
  if (lines.length < wantedHz.length)
    throw fault(
      lines.at(-1),
      `it ends after ${lines.length} points, where ${grid.fileName} has ${wantedHz.length}, and may be cut short`,
    );
}
