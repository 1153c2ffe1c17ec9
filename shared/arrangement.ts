import type { Bench } from './bench';
import type { Step } from './steps';

/** The part of a set-up that only a person can change. */
export interface Arrangement {
  loading: string;
}

export const usualArrangement = (bench: Bench): Arrangement => ({ loading: bench.calibration.loading });

export const arrangementFor = (step: Step, current: Arrangement): Arrangement => ({
  ...current,
  loading: step.loading,
});

/** What to tell the technician, a sentence for each change. */
export function changesBetween(current: Arrangement, wanted: Arrangement): string[] {
  const changes = [];
  if (current.loading !== wanted.loading)
    changes.push(`Change the chamber's absorbers from the "${current.loading}" loading to "${wanted.loading}".`);
  return changes;
}
