import { randomInt } from 'node:crypto';
import type { SavedBench } from '../../shared/calls/bench';
import { parseBench, type Bench } from '../../shared/bench';
import { InputError } from '../../shared/errors';

/** The first sweep in the window then takes about 20 s. */
const WATCHABLE_SPEED = 4;

/** Each run on one of these gets a new chamber, as no two real measurements meet the same fades. */
export function listBenches(): SavedBench[] {
  const virtual = (id: string, name: string, speed: number | 'max') => ({
    id,
    bench: parseBench({ name, virtual: { speed, seed: randomInt(2 ** 31) } }),
  });
  return [
    virtual('virtual', 'Virtual bench', WATCHABLE_SPEED),
    virtual('virtual-real-time', 'Virtual bench, real speed', 1),
    virtual('virtual-flat-out', 'Virtual bench, flat out', 'max'),
  ];
}

export function benchOf(id: string): Bench {
  const found = listBenches().find((saved) => saved.id === id);
  if (!found) throw new InputError(`There is no bench "${id}".`);
  return found.bench;
}
