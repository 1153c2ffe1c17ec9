import { expect, test } from 'vitest';
import { chamberAt, chamberCalibrationSchema } from '../../../../shared/bench/calibration/calibration';
import { estimateChamber } from '../../../../shared/bench/calibration/estimate';
import { sumSweeps } from '../../../../shared/bench/calibration/sums';
import { range } from '../../../../shared/math/stats';
import { chamberSweeps } from '../../../support/sweeps.js';

function calibrate(truth, referenceEfficiencyDb = 0) {
  const { frequenciesHz, sweeps } = chamberSweeps(truth);
  const origin = { source: 'files', simulated: true, referenceEfficiencyDb };
  return chamberCalibrationSchema.parse(estimateChamber(sumSweeps(frequenciesHz, sweeps), origin));
}
const expectWithin = (value, truth, tolerance) => expect(Math.abs(value - truth), `${value}`).toBeLessThan(tolerance);

test.each([
  { delaySpreadNs: 30 },
  { delaySpreadNs: 210 },
  { delaySpreadNs: 60, noiseDb: -50 },
  { delaySpreadNs: 60, cableNs: 3950 },
  { delaySpreadNs: 60, cableNs: 0, kFactorDb: -10, reflection: 0.5 },
  { delaySpreadNs: 100, stepMhz: 1, points: 201 },
])('it recovers %o', (truth) => {
  const found = calibrate({ positions: 400, ...truth }, -0.3);
  expectWithin(found.transferDb, -29.7, 0.2);
  expectWithin(found.delaySpreadNs / truth.delaySpreadNs, 1, 0.06);
  expectWithin((found.coherenceBandwidthMhz * Math.PI * truth.delaySpreadNs) / 1000 / Math.sqrt(3), 1, 0.06);
  expect(found.independentPositions).toBeGreaterThan(360);
  expect(found.warnings).toEqual([]);
});

test('the K-factor is freed of the 1 / positions that chance adds', () => {
  expectWithin(calibrate({ positions: 20, kFactorDb: -13, points: 1601, stepMhz: 1 }).kFactorDb, -13, 1);
  expect(calibrate({ positions: 100 })).toMatchObject({ kFactorIsBound: true, rayleigh: { passes: true } });
  expect(calibrate({ kFactorDb: 6 })).toMatchObject({ kFactorDb: expect.closeTo(6, 0), rayleigh: { passes: false } });
});

test('positions that resemble each other count for less', () => {
  const truth = (600 * (1 - 0.8 ** 2)) / (1 + 0.8 ** 2);
  expectWithin(calibrate({ positions: 600, memory: 0.8 }).independentPositions / truth, 1, 0.2);
});

test("a channel's 95 % interval holds the truth about that often", () => {
  const channels = range(80).map((seed) =>
    chamberAt(calibrate({ seed, positions: 50, points: 101, stepMhz: 1 }), 2650, 20),
  );
  const held = channels.filter(({ transferDb, uncertaintyDb }) => Math.abs(transferDb + 30) <= uncertaintyDb);
  expect(held.length).toBeGreaterThanOrEqual(70);
});

test.each([
  [{ positions: 1 }, 'Too few positions'],
  [{ positions: 12 }, 'Too few positions'],
  [{ memory: 1 }, 'worth only about 1 '],
  [{ delaySpreadNs: 210, stepMhz: 1 }, 'too coarse'],
  [{ delaySpreadNs: 210, stepMhz: 2.5 }, 'too coarse'],
  [{ delaySpreadNs: 210, stepMhz: 20 }, 'too coarse'],
  [{ noiseDb: -38 }, 'Noise is'],
  [{ delaySpreadNs: 30, points: 41 }, 'too narrow'],
  [{ points: 1 }, 'evenly spaced'],
])('%o warns: %s', (truth, words) => expect(calibrate(truth).warnings.join()).toContain(words));

test('a wide span is kept small, in parts, and covers only its own channels', () => {
  const found = calibrate({ positions: 30, points: 4001, stepMhz: 0.5 });
  expect(JSON.stringify(found).length).toBeLessThan(40_000);
  expect(found.segments).toHaveLength(10);
  expectWithin(chamberAt(found, 2610, 20).delaySpreadNs, 60, 9);
  expect([chamberAt(found, 2605, 20), chamberAt(found, 4700, 5)]).toEqual([null, null]);
});
