import { expect, test } from 'vitest';
import { mean, range } from '../../../../shared/math/stats';
import { measureInProcess, shareOf } from '../../../support/in-process.js';

const trp = (plan, virtual, beforeBatch) =>
  measureInProcess({ methods: ['trp'], bandwidthsMhz: [10], targetUncertaintyDb: 0.5, ...plan }, virtual, beforeBatch);

const calibrated = (...spans) => ({
  bench: {
    calibration: { loading: 'light', ...spans[0] },
    otherLoadings: spans.slice(1).map((span) => ({ loading: 'light', ...span })),
  },
});
const DOWNLINK = { pathLossDb: 32.5, startMhz: 2620, stopMhz: 2690 };

test('the mean is taken in mW, and its interval holds the truth', () => {
  const runs = range(60).map((seed) => trp({}, { seed, txEfficiencyDb: -3 }));
  expect(Math.abs(mean(runs.map(({ trpDbm }) => trpDbm)) - 20)).toBeLessThan(0.1);
  expect(shareOf(runs, ({ trpDbm, uncertaintyDb }) => Math.abs(trpDbm - 20) <= uncertaintyDb)).toBeGreaterThan(0.87);
  expect(runs[0]).toMatchObject({
    tisDbm: null,
    ending: 'target-met',
    conditions: { uplink: { blocks: 12, start: 19 } },
  });
});

test('the path loss is that at the uplink frequency, and a calibration without it is refused', () => {
  const withLoss = (pathLossDb) => trp({}, calibrated(DOWNLINK, { pathLossDb, startMhz: 2500, stopMhz: 2570 }));
  expect(withLoss(33).trpDbm - withLoss(30).trpDbm).toBeCloseTo(3, 1);
  expect(withLoss(30).conditions.uplink).toMatchObject({ frequencyMhz: 2535, pathLossDb: 30 });
  expect(() => trp({}, calibrated(DOWNLINK))).toThrow(/covers the uplink of band 7 at 2535 MHz/);
});

test.each([
  [{ uplink: { blocks: 7 } }, /uplink.blocks: .*product of twos/],
  [{ uplink: { blocks: 48, start: 5 } }, /48 blocks from block 5 does not fit in 10 MHz/],
  [{ bands: [29] }, /Band 29 has no uplink/],
  [{ limits: [{ band: 7 }] }, /give one of maxTisDbm/],
])('%j is refused', (plan, cause) => expect(() => trp(plan, {})).toThrow(cause));

test.each([
  [21, 'pass', 2],
  [23, 'marginal', 0],
  [25, 'fail', -2],
])('a floor of %d dBm on a device that sends 23 gives %s', (minTrpDbm, verdict, marginDb) => {
  const result = trp({ limits: [{ minTrpDbm }, { maxTisDbm: -120 }], tisBler: 0.05 }, { seed: 4 });
  expect([result.verdict, result.limitDbm, result.checks.length]).toEqual([verdict, minTrpDbm, 1]);
  expect(result.marginDb).toBeCloseTo(marginDb, 0);
});

test('a device that sags gets a warning', () => {
  for (const seed of range(5))
    expect(trp({ targetUncertaintyDb: 0.3 }, { seed, sagDbPerMinute: 4 }).warnings.join()).toMatch(/power sagged/);
});

test('stirrers that stand still give a warning in place of a ±', () => {
  const result = trp({}, {}, ({ chamber }) => chamber.axes.forEach((axis) => axis.stop()));
  expect([result.uncertaintyDb, result.warnings[0]]).toEqual([null, expect.stringMatching(/stirrers move/)]);
});
