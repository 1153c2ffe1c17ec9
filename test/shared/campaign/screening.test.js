import { expect, test } from 'vitest';
import { mean, range } from '../../../shared/math/stats';
import { measureInProcess, shareOf } from '../../support/in-process.js';
import { FLAT_SCREENING, screeningPlan } from '../../support/screening.js';

const screened = (marginDb, seed, plan, beforeBatch, virtual) =>
  measureInProcess({ ...screeningPlan(marginDb), ...plan }, { ...FLAT_SCREENING, seed, ...virtual }, beforeBatch);

test.each([
  [4, 'pass'],
  [-4, 'fail'],
])('a margin of %d dB is a sure %s in a few seconds, and marked as a screening value', (marginDb, verdict) => {
  const runs = range(20).map((seed) => screened(marginDb, seed));
  for (const run of runs) expect(run).toMatchObject({ verdict, ending: 'verdict-sure', isScreening: true });
  expect(mean(runs.map(({ subframes }) => subframes))).toBeLessThan(8000);
});

test('a device at its limit takes the full time, and is rarely passed', () => {
  const runs = range(60).map((seed) => screened(0, seed, { targetUncertaintyDb: 0.6 }));
  expect(shareOf(runs, ({ isScreening }) => isScreening)).toBeLessThan(0.07);
  expect(shareOf(runs, ({ verdict }) => verdict === 'pass')).toBeLessThan(0.09);
});

test('a device whose edge takes it past the limit is not passed on its 50 % point', () => {
  for (const seed of range(5))
    expect(screened(1.5, seed, { tisBler: 0.05 }, undefined, { edge: 3 }).verdict).toBe('fail');
});

test('stirrers that stand still give no early verdict', () => {
  const stop = ({ chamber }) => chamber.axes.forEach((axis) => axis.stop());
  for (const seed of range(40)) expect(screened(12, seed, {}, stop).verdict).toBe('marginal');
});

test('a step with no limit is measured in full', () => {
  expect(screened(4, 1, { limits: [], targetUncertaintyDb: 0.6 })).toMatchObject({
    ending: 'target-met',
    isScreening: false,
  });
});
