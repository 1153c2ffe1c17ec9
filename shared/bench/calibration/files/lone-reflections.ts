import { areEqual } from '../../../math/stats';
import { parameterName } from '../../../formats/sweeps/saved-sweep';
import type { Reading, Unused } from './positions';

/** Gives a position the reflection that was saved apart, as `pos3_S22.csv` beside `pos3_S21.csv`. */
export function withLoneReflections(reading: Reading): Reading {
  const byName = new Map(reading.unused.map((each) => [each.name.toUpperCase(), each]));
  const joined = new Set<Unused>();
  const positions = reading.positions.map((position) => {
    const { name, s22, transmission, referencePort, grid, conversions } = position;
    if (s22) return position;
    const reflection = parameterName(referencePort, referencePort);
    const other = byName.get(
      name.toUpperCase().replace(new RegExp(`${transmission}(?!.*${transmission})`), reflection),
    );
    const alone = other?.kind === 'empty' ? other.alone : undefined;
    if (
      !alone?.reflection.s22 ||
      alone.port !== referencePort ||
      !areEqual(alone.grid.frequenciesHz, grid.frequenciesHz)
    )
      return position;
    joined.add(other!);
    const conversion = `${reflection} is from a file of its own, whose name has it in place of ${transmission}.`;
    return { ...position, ...alone.reflection, conversions: [...conversions, conversion] };
  });
  return { ...reading, positions, unused: reading.unused.filter((each) => !joined.has(each)) };
}
