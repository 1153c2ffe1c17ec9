import { formatDb } from '../../../base/format';
import { linearToDb, roundTo } from '../../../base/units';
import { parameterName, type SavedSweep, type Trace } from '../../../formats/sweeps/saved-sweep';
import { totalPowerOf } from '../../../math/fourier';
import { groupBy, median, range } from '../../../math/stats';
import type { FileSetSettings, PortQuestion } from '../settings';

interface Pair {
  fixedPort: number;
  referencePort: number;
  transmission: string;
  trace: Trace;
}

export interface PairTransfer {
  ports: [low: number, high: number];
  /** Mean power, before any correction. */
  power: number;
}

/** A chamber is reciprocal, so S12 serves for S21. */
function pairOf(sweep: SavedSweep, fixedPort: number, referencePort: number): Pair[] {
  if (fixedPort === referencePort || Math.max(fixedPort, referencePort) > sweep.ports) return [];
  const forward = sweep.trace(referencePort, fixedPort);
  const trace = forward ?? sweep.trace(fixedPort, referencePort);
  const transmission = forward ? parameterName(referencePort, fixedPort) : parameterName(fixedPort, referencePort);
  return trace ? [{ fixedPort, referencePort, transmission, trace }] : [];
}

const portsOf = ({ ports }: SavedSweep) => range(ports).map((port) => port + 1);

/** Every measured pair that the settings allow. The higher port is the reference, unless it is the stated fixed one. */
function measuredPairs(sweep: SavedSweep, { fixedPort }: FileSetSettings): Pair[] {
  const ports = portsOf(sweep);
  if (fixedPort) return ports.flatMap((port) => pairOf(sweep, fixedPort, port));
  return ports.flatMap((low) => ports.slice(low).flatMap((high) => pairOf(sweep, low, high)));
}

/** With the reference port alone, every other port that was measured to it is a fixed antenna. */
export function pairsOf(sweep: SavedSweep, settings: FileSetSettings): Pair[] | 'undecided' {
  const { fixedPort, referencePort } = settings;
  if (referencePort)
    return (fixedPort ? [fixedPort] : portsOf(sweep)).flatMap((port) => pairOf(sweep, port, referencePort));
  const pairs = measuredPairs(sweep, settings);
  return pairs.length > 1 ? 'undecided' : pairs;
}

export function pairTransfers(
  sweep: SavedSweep,
  settings: FileSetSettings,
  inSpan: (values: Float64Array) => Float64Array,
): PairTransfer[] {
  return measuredPairs(sweep, settings).map(({ fixedPort, referencePort, trace }) => {
    const values = inSpan(trace.values);
    return {
      ports: [Math.min(fixedPort, referencePort), Math.max(fixedPort, referencePort)],
      power: totalPowerOf(values) / (values.length / 2),
    };
  });
}

const MOST_PAIRS_NAMED = 28;

export function portQuestion(transfers: PairTransfer[], { fixedPort }: FileSetSettings): PortQuestion {
  const pairs = [...groupBy(transfers, ({ ports }) => ports.join()).values()].map((same) => {
    const powers = same.map(({ power }) => power);
    // A cable's sweep among them must not decide the figure that the user chooses by.
    const ceiling = 100 * median(powers);
    const usual = powers.filter((power) => power <= ceiling);
    const power = usual.reduce((total, each) => total + each, 0) / usual.length;
    return { ports: same[0]!.ports, transferDb: roundTo(linearToDb(Math.max(1e-30, power)), 2) };
  });
  const named = pairs
    .slice(0, MOST_PAIRS_NAMED)
    .map(({ ports, transferDb }) => `${ports.join(' and ')}: ${formatDb(transferDb)}`);
  return {
    message:
      'These files hold several pairs of ports. Which port is the reference antenna on? ' +
      `Before any correction, the transfer between ports ${named.join('; ')}${pairs.length > named.length ? '; …' : ''}. ` +
      `Give --reference-port N${fixedPort ? '.' : ', and every other port counts as a fixed antenna; add --fixed-port N to take one alone.'}`,
    pairs,
  };
}
