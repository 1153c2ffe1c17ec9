import { InputError } from '../../base/errors';
import { linearToDb } from '../../base/units';
import { powerAt } from '../../math/fourier';
import { range } from '../../math/stats';
import { refuseUnlikelyTop } from '../../formats/sweeps/frequency-units';
import { isReflection, type Parameter } from '../../formats/sweeps/parameters';
import { parameterName, type SavedSweep } from '../../formats/sweeps/saved-sweep';
import type { CablePart } from './account';
import type { CableOptions } from './options';
import { choosePath, middleOf, NoLoss, reflectionOnly, type Path } from './paths';

/** A path cannot both pass and reflect all but this. */
const NEARLY_ALL_DB = 1.5;

export function partOfSweep(sweep: SavedSweep, options: CableOptions): CablePart {
  const { name, format, simulated, frequenciesHz, lines, ports } = sweep;
  const paths = range(ports * ports).flatMap((index): Path[] => {
    const parameter: Parameter = [1 + (index % ports), 1 + Math.floor(index / ports)];
    const trace = sweep.trace(...parameter);
    return trace
      ? [{ parameter, lossesDb: frequenciesHz.map((_, point) => -linearToDb(powerAt(trace.values, point))) }]
      : [];
  });
  if (paths.length === 0) throw new NoLoss(`${name} holds only fillers, such as zeros: S21 was not measured.`);
  if (paths.every(({ parameter }) => isReflection(parameter)))
    throw reflectionOnly(
      name,
      `only ${paths
        .map(({ parameter }) => parameterName(...parameter))
        .slice(0, 4)
        .join(' and ')}`,
    );
  refuseUnlikelyTop(name, frequenciesHz);
  const { parameter, conversions, warnings } = choosePath(name, paths, options);
  const { lossesDb } = paths.find((path) => path.parameter === parameter)!;
  const reflection = paths.find((path) => path.parameter.every((port) => port === parameter[1]));
  if (
    reflection &&
    lossesDb.length > 1 &&
    [reflection.lossesDb, lossesDb].every((each) => middleOf(each) < NEARLY_ALL_DB)
  )
    throw new InputError(
      `${name}: ${parameterName(...parameter)} passes all the power or more, and ${parameterName(...reflection.parameter)} reflects it all too, which cannot be. Check that the data are in the format that the header states: dB, linear magnitude, or real and imaginary parts.`,
    );
  const forTables = [options.column, options.unit, options.frequencyColumn, options.frequencyUnit, options.lengthM];
  if (forTables.some(Boolean))
    warnings.push('The stated column, unit or length was not used: the file is a measured sweep that names its own.');
  return {
    label: name,
    format,
    frequency: null,
    loss: parameterName(...parameter),
    conversions: [...sweep.conversions, ...conversions],
    leftOut: [],
    warnings,
    simulated,
    rows: Array.from(frequenciesHz, (hz, point) => ({
      line: lines[point]!,
      frequencyMhz: hz / 1e6,
      lossDb: lossesDb[point]!,
    })),
  };
}
