import { InputError } from '../../base/errors';
import { groupBy } from '../../math/stats';
import { isReflection, type Parameter } from './parameters';
import { nameOf, type Reading } from './readings';
import { parameterName, type Trace } from './saved-sweep';

export interface TableTrace extends Trace {
  parameter: Parameter;
  reading: Reading;
  formName: string;
  conversion: string;
}

/** Equal but for the rounding of either. */
function agree(one: Float64Array, other: Float64Array): boolean {
  let [power, error] = [0, 0];
  for (let at = 0; at < one.length; at += 2) {
    const size = Math.hypot(one[at]!, one[at + 1]!);
    power += size ** 2;
    error += (size - Math.hypot(other[at]!, other[at + 1]!)) ** 2;
  }
  return error <= 0.02 ** 2 * power;
}

/** The traces of each sweep that a table holds side by side. */
export function sweepsAcross(
  traces: TableTrace[],
  shareAxis: (one: Reading, other: Reading) => boolean,
): TableTrace[][] {
  const labelled = [...groupBy(traces, ({ reading }) => reading.first.label).values()].flatMap((group) => {
    const repeats = [...groupBy(group, ({ parameter }) => parameter.join()).values()].map((same) =>
      inOneForm(same, shareAxis),
    );
    const sweeps: TableTrace[][] = [];
    for (const same of repeats)
      for (const trace of same) {
        const isOpen = (sweep: TableTrace[]) =>
          sweep.every(({ parameter }) => parameter.join() !== trace.parameter.join()) &&
          shareAxis(sweep[0]!.reading, trace.reading);
        const open = same === repeats[0] ? undefined : sweeps.find(isOpen);
        if (open) open.push(trace);
        else sweeps.push([trace]);
      }
    return sweeps;
  });
  // A reflection that stands once beside many positions is that of them all.
  const lone = labelled.filter((sweep) => sweep.every(({ parameter }) => isReflection(parameter)));
  const others = labelled.filter((sweep) => !lone.includes(sweep));
  const isShared =
    lone.length === 1 &&
    others.length > 0 &&
    others.every((sweep) => sweep.length === 1 && shareAxis(sweep[0]!.reading, lone[0]![0]!.reading));
  return isShared ? others.map((sweep) => [...sweep, ...lone[0]!]) : labelled;
}

/** A parameter that is given in two forms is given twice, so the two must agree. */
function inOneForm(same: TableTrace[], shareAxis: (one: Reading, other: Reading) => boolean): TableTrace[] {
  const forms = [...groupBy(same, ({ formName }) => formName).values()];
  const kept = forms.find(([first]) => first!.hasPhase) ?? forms[0]!;
  const apart: TableTrace[] = [];
  for (const form of forms.filter((each) => each !== kept))
    form.forEach((trace, index) => {
      const twin = kept[index];
      if (!twin || !shareAxis(twin.reading, trace.reading)) apart.push(trace);
      else if (!agree(twin.values, trace.values))
        throw new InputError(
          `Column ${nameOf(twin.reading.first)} and column ${nameOf(trace.reading.first)} both give ${parameterName(...trace.parameter)}, and they disagree. Delete the wrong one.`,
        );
    });
  return [...kept, ...apart];
}
