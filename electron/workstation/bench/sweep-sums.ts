import type { Position } from '../../../shared/bench/calibration/files/positions';
import type { SweepSet } from '../../../shared/bench/calibration/files/sweep-set';
import { emptySums, mergeSums, WITH_PHASE, type ChamberSums } from '../../../shared/bench/calibration/sums';
import { areEqual } from '../../../shared/math/stats';
import { handled } from '../workers/handled';
import type { TaskPool } from '../workers/pool';

const POINTS_A_SUM = 200_000;

type Part = Pick<SweepSet, 'frequenciesHz' | 'sweeps' | 'phases'>;

function partsOf({ frequenciesHz, sweeps, phases }: Part): Part[] {
  const size = Math.ceil(POINTS_A_SUM / frequenciesHz.length);
  return Array.from({ length: Math.ceil(sweeps.length / size) }, (_, index) => ({
    ...{ frequenciesHz, phases },
    sweeps: sweeps.slice(index * size, (index + 1) * size),
  }));
}

const areSame = (one: Part, other: Part) =>
  one.phases.transmission === other.phases.transmission &&
  one.phases.reflection === other.phases.reflection &&
  areEqual(one.frequenciesHz, other.frequenciesHz) &&
  one.sweeps.length === other.sweeps.length &&
  one.sweeps.every(({ s21, s22 }, at) => s21 === other.sweeps[at]!.s21 && s22 === other.sweeps[at]!.s22);

/** Sums a set's sweeps in worker threads, a part in each. */
export class SweepSums {
  private ahead: { part: Part; sums: Promise<ChamberSums> }[] = [];

  constructor(
    private readonly pool: Pick<TaskPool, 'run'>,
    private readonly atOnce: number,
  ) {}

  /**
   * Begins on the positions as they were read, so that the threads work while the set is judged. Most sets pass as they
   * are. The sums of a part that does not are dropped.
   */
  startAhead(positions: Position[]): void {
    const [first] = positions;
    if (!first?.span) return;
    const frequenciesHz = first.grid.frequenciesHz.slice(first.span.from, first.span.to);
    const parts = partsOf({
      frequenciesHz,
      sweeps: positions.map(({ s21, s22 }) => ({ s21, s22 })),
      phases: WITH_PHASE,
    });
    this.ahead = parts.slice(0, this.atOnce).map((part) => ({ part, sums: this.start(part) }));
  }

  async of(set: Part): Promise<ChamberSums> {
    const sums = emptySums(set.frequenciesHz, set.phases);
    const running: Promise<ChamberSums>[] = [];
    for (const part of partsOf(set)) {
      running.push(this.ahead.find((each) => areSame(each.part, part))?.sums ?? this.start(part));
      if (running.length >= this.atOnce) mergeSums(sums, await running.shift()!);
    }
    for (const each of running) mergeSums(sums, await each);
    return sums;
  }

  private start({ frequenciesHz, sweeps, phases }: Part): Promise<ChamberSums> {
    return handled(this.pool.run('sumSweeps', frequenciesHz, sweeps, phases));
  }
}
