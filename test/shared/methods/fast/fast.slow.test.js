import { expect, test } from 'vitest';
import { mean } from '../../../../shared/math/stats';
import { shareOf } from '../../../support/in-process.js';
import { fast, FLAT, holds, runs } from './runs.js';

test('the interval holds the truth about 95 times in 100, for few subframes', () => {
  const results = runs(200, {}, {});
  expect(shareOf(results, holds)).toSatisfy((share) => share >= 0.92 && share <= 0.99);
  expect(mean(results.map(({ subframes }) => subframes))).toBeLessThan(15_000);
  expect(
    shareOf(results, ({ ending, uncertaintyDb }) => ending === 'target-met' && uncertaintyDb <= 0.3),
  ).toBeGreaterThan(0.97);
});

test.each([
  [FLAT, 0],
  [{}, 10.36],
])("a dwell at 90 %% gives the gain of the paper's Table 1, for %j", (plan, gainDb) => {
  const results = runs(8, { ...plan, fast: { dwellAtGain: true } }, {});
  expect(mean(results.map(({ diversityGain }) => diversityGain.totalDb))).toBeCloseTo(gainDb, 0);
  expect(results[0].diversityGainUncertaintyDb).toBeLessThan(0.7);
});

test('the 70 % level is interpolated between the two dwells, and nothing above them is given', () => {
  const results = runs(8, { ...FLAT, fast: { dwellAtGain: true } }, {});
  const rayleighDbm = -86.7 - 10 * Math.log10(-Math.log(0.7));
  expect(Math.abs(mean(results.map(({ levelsDbm }) => levelsDbm[70])) - rayleighDbm)).toBeLessThan(0.2);
  expect([results[0].levelsDbm[95], fast({}, {}).levelsDbm[70]]).toEqual([null, null]);
});
