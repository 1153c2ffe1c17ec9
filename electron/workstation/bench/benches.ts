import { randomInt } from 'node:crypto';
import { parseBench } from '../../../drivers/bench-file';
import { Instruments } from '../../../drivers/instruments';
import type { SavedBench } from '../../../shared/api/calls/bench';
import { InputError } from '../../../shared/base/errors';
import type { Bench } from '../../../shared/bench/bench';
import type { MeasuredCalibration } from '../../../shared/bench/bench-calibration';
import type { Store } from '../store/store';

/** At 4 times real speed, the first sweep in the window takes about 20 s. */
const BUILT_IN = [
  ['virtual', 'Virtual bench', 4],
  ['virtual-real-time', 'Virtual bench, real speed', 1],
  ['virtual-flat-out', 'Virtual bench, flat out', 'max'],
] as const;

/** The built-in virtual benches, and the user's own, whose id is their name. */
export class Benches {
  constructor(private readonly store: Store) {}

  list(): SavedBench[] {
    return [
      ...BUILT_IN.map(([id, name, speed]) => ({
        id,
        isBuiltIn: true,
        bench: parseBench({ name, virtual: { speed } }),
      })),
      ...this.store.benches.all().map(({ name, document }) => ({ id: name, isBuiltIn: false, bench: document })),
    ];
  }

  /** A virtual one gets a new chamber each time, as no two real measurements meet the same fades. */
  get(id: string): Bench {
    const { bench } = this.find(id);
    return bench.virtual ? { ...bench, virtual: { ...bench.virtual, seed: randomInt(2 ** 31) } } : bench;
  }

  /** Null where no bench here has that name or id. */
  idOf(name: string): string | null {
    return this.list().find((saved) => saved.id === name || saved.bench.name === name)?.id ?? null;
  }

  /** Gives its id. `replacedId` is the bench that was edited, perhaps under another name. */
  save(bench: Bench, replacedId?: string): string {
    const isTaken = this.list().some(
      (each) => (each.isBuiltIn || each.id !== replacedId) && [each.id, each.bench.name].includes(bench.name),
    );
    if (isTaken) throw new InputError(`There is already a bench named "${bench.name}". Give this one another name.`);
    Instruments.checkAddresses(bench);
    this.store.database.transaction(() => {
      if (replacedId) this.store.benches.remove(replacedId);
      this.store.benches.save(bench.name, bench);
      if (replacedId) this.store.lots.followBench(replacedId, bench.name);
    });
    return bench.name;
  }

  /** A built-in bench cannot change, so it gets a calibrated copy. Gives the id of the bench that has the calibration. */
  add(id: string, calibration: Omit<MeasuredCalibration, 'date'>): string {
    const found = this.find(id);
    const name = found.isBuiltIn ? `${found.bench.name}, calibrated` : id;
    const { bench } = this.list().find((each) => each.id === name) ?? found;
    return this.save(
      { ...bench, name, calibrations: [...bench.calibrations, { ...calibration, date: new Date().toISOString() }] },
      name,
    );
  }

  private find(id: string): SavedBench {
    const found = this.list().find((saved) => saved.id === id || saved.bench.name === id);
    if (!found) throw new InputError(`There is no bench "${id}".`);
    return found;
  }
}
