import { linearToDb } from '../../base/units';
import { powerAt } from '../../math/fourier';
import { range } from '../../math/stats';
import { sweepsOf } from './points';
import { kindOf } from './file-kind';
import { readSweeps } from './read-sweeps';
import { parameterName, type SavedSweep } from './saved-sweep';
import { readTouchstones } from './touchstone';

/** What a file holds. Where it has several sweeps, the figures are those of the first. */
export interface SweepsSummary {
  /** Of a Touchstone file. */
  version: 1 | 2 | null;
  ports: number;
  /** S, Y, Z, H or G. */
  parameter: string;
  points: number;
  startHz: number;
  stopHz: number;
  noisePoints: number;
  /** `firstName` at the lowest frequency. */
  firstDb: number | null;
  firstName: string;
  format: string;
  sweeps: number;
  /** The parameters that are more than fillers. */
  measured: string[];
  withoutPhase: string[];
  conversions: string[];
  simulated: boolean;
}

export function summariseSweeps(bytes: Uint8Array, fileName: string): SweepsSummary {
  const files = kindOf(bytes, fileName) === 'touchstone' ? readTouchstones(bytes, fileName) : null;
  const { version = null, parameter = 'S', noisePoints = 0 } = files?.[0] ?? {};
  const conversions = new Set<string>();
  let first: SavedSweep | undefined;
  let [sweeps, simulated] = [0, false];
  for (const sweep of files?.flatMap((file) => [...sweepsOf(file)]) ?? readSweeps(bytes, fileName)) {
    first ??= sweep;
    sweeps++;
    simulated ||= sweep.simulated;
    sweep.conversions.forEach((text) => conversions.add(text));
  }
  const { ports, frequenciesHz, format, trace } = first!;
  const traces = range(ports * ports).flatMap((index) => {
    const [toPort, fromPort] = [1 + (index % ports), 1 + Math.floor(index / ports)];
    const found = trace(toPort, fromPort);
    return found ? [{ name: parameterName(toPort, fromPort).replace('S', parameter), hasPhase: found.hasPhase }] : [];
  });
  const toPort = Math.min(2, ports);
  // A Touchstone file's number is given as it stands, even where it is a filler.
  const point = files?.[0]!.frequenciesHz.indexOf(frequenciesHz[0]!);
  const values = (files ? files[0]!.read(toPort, 1, [point!]) : trace(toPort, 1))?.values;
  return {
    version,
    ports,
    parameter,
    points: frequenciesHz.length,
    startHz: frequenciesHz[0]!,
    stopHz: frequenciesHz.at(-1)!,
    noisePoints,
    firstDb: values && parameter === 'S' ? linearToDb(powerAt(values, 0)) : null,
    firstName: parameterName(toPort, 1),
    format,
    sweeps,
    measured: traces.map(({ name }) => name),
    withoutPhase: traces.filter(({ hasPhase }) => !hasPhase).map(({ name }) => name),
    conversions: [...conversions],
    simulated,
  };
}
