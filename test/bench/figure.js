import { expect } from 'vitest';

/** Prints a figure beside its target, and fails the benchmark if it misses. */
export function figure(name, value, unit, { atLeast = -Infinity, atMost = Infinity } = {}) {
  const target = [atLeast > -Infinity && `at least ${atLeast}`, atMost < Infinity && `at most ${atMost}`]
    .filter(Boolean)
    .join(', ');
  const isMet = value >= atLeast && value <= atMost;
  console.log(
    `${name.padEnd(84)} ${`${Number(value.toPrecision(3))} ${unit}`.padEnd(16)} ${target && `${isMet ? 'met' : 'MISSED'} (${target})`}`,
  );
  expect.soft(isMet, name).toBe(true);
}

export async function secondsOf(work) {
  const startMs = performance.now();
  await work();
  return (performance.now() - startMs) / 1000;
}
