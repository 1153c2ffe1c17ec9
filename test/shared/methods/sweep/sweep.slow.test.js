import { expect, test } from 'vitest';
import { range } from '../../../../shared/math/stats';
import { measureInProcess, PAPER_SET_UPS, shareOf } from '../../../support/in-process.js';

test("over the paper's 18 set-ups, it lands within 0.4 dB at least 95 % of the time", () => {
  const results = PAPER_SET_UPS.flatMap(({ plan, loading }) =>
    range(5).map((seed) => measureInProcess(plan, { seed, loading })),
  );
  expect(shareOf(results, ({ errorDb }) => Math.abs(errorDb) <= 0.4)).toBeGreaterThanOrEqual(0.95);
  expect(shareOf(results, ({ errorDb, uncertaintyDb }) => Math.abs(errorDb) <= uncertaintyDb)).toBeGreaterThan(0.88);
  expect(results.filter(({ points }) => points[0].pod > 0.02 || points.at(-1).pod < 0.98)).toEqual([]);
});
