import { expect, test } from 'vitest';
import { measureInProcess } from '../../../support/in-process.js';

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
