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

test('it finds a device that is 35 dB worse than usual', () => {
  expect(Math.abs(measureInProcess({}, { antennaEfficiencyDb: -35 }).errorDb)).toBeLessThan(0.5);
});

test('it keeps to the levels and step that the plan gives', () => {
  const { points } = measureInProcess({ sweep: { startDbm: -82, stopDbm: -88, stepDb: 1.5 } }, {});
  expect(points.map(({ levelDbm }) => levelDbm)).toEqual(expect.arrayContaining([-88, -86.5, -85, -83.5, -82]));
  expect([points[0].levelDbm, points.at(-1).levelDbm]).toEqual([-88, -82]);
});

test.each([
  [{ startDbm: -70, stopDbm: -80 }, 'Go to lower levels'],
  [{ startDbm: -95 }, 'Go to higher levels'],
])('a curve that never crosses gives no TIS: %o', (sweep, advice) => {
  expect(measureInProcess({ sweep }, {})).toMatchObject({
    tisDbm: null,
    ending: 'no-crossing',
    problem: expect.stringContaining(advice),
  });
});
