import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { frequencyDiversityOrder } from '../../../shared/model/link';
import { podModel } from '../../../shared/model/pod';
import { summariseModel } from '../../../shared/model/summary';

/** Computed with mpmath at 40 digits. */
const { data: EXACT } = Papa.parse(
  readFileSync(new URL('../../fixtures/pod-exact.csv', import.meta.url), 'utf8').trim(),
  { header: true, dynamicTyping: true },
);

test.each(EXACT)('$tx x $rx with N_fd $nfd agrees with the exact table to 1e-9', ({ tx, rx, nfd, ...exact }) => {
  const {
    podAtTis,
    levelsOverThresholdDb: levels,
    diversityGain: gain,
  } = summariseModel({ tx, rx, nfd: Number.isInteger(nfd) ? nfd : 'infinite' });
  const ours = [
    podAtTis,
    levels[10],
    levels[50],
    levels[90],
    levels[99],
    gain.totalDb,
    gain.arrayDb,
    gain.mimoDb,
    gain.frequencyDb,
  ];
  Object.values(exact).forEach((value, column) => expect(Math.abs(ours[column] - value)).toBeLessThan(1e-9));
});

test('the inverse undoes the PoD', () => {
  const link = fc.record({
    tx: fc.integer({ min: 1, max: 8 }),
    rx: fc.integer({ min: 1, max: 8 }),
    nfd: fc.integer({ min: 1, max: 100 }),
  });
  fc.assert(
    fc.property(link, fc.double({ min: 0.001, max: 0.999, noNaN: true }), (each, pod) => {
      const model = podModel(each);
      expect(model.pod(model.overTisDb(pod))).toBeCloseTo(pod, 8);
    }),
  );
});

test("a large order follows Ramanujan's expansion, and tends to the infinite one", () => {
  expect(podModel({ tx: 4, rx: 4, nfd: 100 }).podAtTis).toBeCloseTo(0.5 - 1 / (3 * Math.sqrt(2 * Math.PI * 1600)), 6);
  const gainDb = (nfd) => summariseModel({ tx: 2, rx: 2, nfd }).diversityGain.totalDb;
  expect(gainDb(1_000_000)).toBeCloseTo(gainDb('infinite'), 2);
  expect(gainDb('infinite')).toBeCloseTo(9.7732 + 3.0103, 3);
});

test('N_fd follows equation 4, and is at least 1', () => {
  expect(
    [
      [10, 3],
      [20, 3],
      [5, 18],
    ].map((pair) => frequencyDiversityOrder(...pair)),
  ).toEqual([3, 7, 1]);
});
