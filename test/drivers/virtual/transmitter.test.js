import { expect, test } from 'vitest';
import { parseBench } from '../../../drivers/bench-file';
import { testerTraitsOf } from '../../../drivers/models';
import { VirtualChamber } from '../../../drivers/virtual/chamber';
import { trueTrpDbm } from '../../../drivers/virtual/device';
import { chamberOptionsSchema } from '../../../shared/bench/virtual-options';
import { parsePlan } from '../../../shared/campaign/plan';
import { conditionsFor } from '../../../shared/campaign/step-conditions';
import { stepsOf } from '../../../shared/campaign/steps';
import { mean } from '../../../shared/math/stats';
import { planWith } from '../../support/cli.js';

const CELL = { band: 7, earfcn: 3100, bandwidthMhz: 20, antennas: '1x1', mcs: 19 };
const chamberWith = (options) => new VirtualChamber(chamberOptionsSchema.parse({ selfStirring: true, ...options }));
const inMw = (powersDbm) => powersDbm.map((dbm) => 10 ** (dbm / 10));

// The variance of the mean power over a width W is 2·(x·atan x − ½·ln(1 + x²)) / x², with x = 2π·W·τ.
test.each([
  [1, 20],
  [100, 19],
])('on %d blocks it radiates %d dBm, and fades as the delay profile says', (blocks, trpDbm) => {
  const options = { loading: 'empty', coherenceTimeMs: 16, txEfficiencyDb: -3 };
  const powersMw = inMw(chamberWith(options).radiate(CELL, { blocks, start: 0 }, 120_000));
  const meanMw = mean(powersMw);
  const x = 2 * Math.PI * blocks * 0.18e6 * 210e-9;
  const variance = (2 * x * Math.atan(x) - Math.log(1 + x * x)) / x ** 2;
  expect(trueTrpDbm(CELL, options, { blocks, start: 0 })).toBe(trpDbm);
  expect(Math.abs(10 * Math.log10(meanMw) + 27.1 - trpDbm)).toBeLessThan(0.2);
  expect(Math.abs(mean(powersMw.map((mw) => (mw / meanMw - 1) ** 2)) / variance - 1)).toBeLessThan(0.12);
});

test('by cable it has no antenna and no fading, and sags as stated', () => {
  const chamber = chamberWith({ txEfficiencyDb: -3, sagDbPerMinute: 6, uplinkExtraLossDb: 1 });
  chamber.isCabled = true;
  const powersDbm = chamber.radiate(CELL, { blocks: 18, start: 41 }, 10_001);
  expect([0, 5000, 10_000].map((ms) => powersDbm[ms] + 12.4)).toEqual([23, 22.5, 22].map((dbm) => expect.closeTo(dbm)));
});

test.each([3, 7])("band %d's uplink can lose more than its downlink, and the calibration says so", (band) => {
  const bench = parseBench({ virtual: { uplinkExtraLossDb: 1.2 } });
  const plan = parsePlan(planWith({ bands: [band], methods: ['trp'] }));
  const [step] = stepsOf(plan, 'light');
  const { pathLossDb, uplink } = conditionsFor(step, plan, bench, testerTraitsOf(bench));
  const [lossy, plain] = [1.2, 0].map((uplinkExtraLossDb) => chamberWith({ uplinkExtraLossDb }));
  expect([pathLossDb, uplink.pathLossDb]).toEqual([32.5, 33.7]);
  expect(plain.radiate(step, uplink, 1)[0] - lossy.radiate(step, uplink, 1)[0]).toBeCloseTo(1.2);
  expect(lossy.marginDb(step, -50)).toBe(plain.marginDb(step, -50));
});
