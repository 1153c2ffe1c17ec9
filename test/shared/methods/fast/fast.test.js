import { describe, expect, test } from 'vitest';
import { relate } from '../../../../shared/campaign/related';
import { campaignEntries } from '../../../../shared/compare/entries';
import { compare } from '../../../../shared/compare/pairs';
import { range } from '../../../../shared/math/stats';
import { correctPaperPairs } from '../../../../shared/methods/edge/paper-correction';
import { measureInProcess, shareOf } from '../../../support/in-process.js';
import { Random } from '../../../../shared/math/random';
import { fast, FLAT, holds, runs } from './runs.js';

const calibrated = (changes) => ({
  bench: {
    calibration: {
      loading: 'light',
      pathLossDb: 32.5,
      coherenceBandwidthMhz: 9,
      hasIndependentSubchannels: true,
      ...changes,
    },
  },
});

test.each([0, -25, -40])('it finds a device whose antenna loses %d dB', (antennaEfficiencyDb) => {
  expect(Math.abs(fast({}, { antennaEfficiencyDb }).errorDb)).toBeLessThan(0.5);
});

test('a device beyond the reach of the tester gives no TIS', () => {
  expect(fast({}, { antennaEfficiencyDb: -60 })).toMatchObject({ ending: 'no-crossing', tisDbm: null });
});

describe('never a tight wrong interval', () => {
  const stop = ({ chamber }) => chamber.axes.forEach((axis) => axis.stop());
  const drift =
    (dbPerBatch) =>
    ({ chamber }) =>
      (chamber.options.antennaEfficiencyDb -= dbPerBatch);
  const CASES = {
    'stopped stirrers': [{}, {}, stop, /stirrers move/],
    'stopped stirrers and flat fading': [FLAT, {}, stop, /stirrers move/],
    'an N_fd that is too high': [{ ...FLAT, nfd: 4 }, {}, undefined, /slope contradicts/],
    'an N_fd that is too low': [{ ...FLAT, nfd: 1 }, { subchannels: 4 }, undefined, /slope contradicts/],
    'a device that drifts': [{}, {}, drift(0.06), /TIS rose/],
    'stopped stirrers and a real receiver': [{}, { device: 'information' }, stop, /stirrers move/],
    'a dead antenna on a real receiver': [
      { antennas: ['1x2'], targetUncertaintyDb: 0.15 },
      { device: 'information', deadAntenna: true },
      undefined,
      /slope contradicts/,
    ],
    'a device that drifts in flat fading': [FLAT, {}, drift(0.01), /TIS rose/],
  };

  test.each(Object.entries(CASES))('with %s', (_, [plan, virtual, beforeBatch, warning]) => {
    for (const { warnings } of runs(6, plan, virtual, beforeBatch)) expect(warnings.join()).toMatch(warning);
  });

  test('with an N_fd of 7 for 1 on 2x2, which moves TIS by only a third of a decibel', () => {
    const results = runs(30, { nfd: 7 }, { subchannels: 1 });
    expect(shareOf(results, (result) => holds(result) || result.warnings.length > 0)).toBeGreaterThanOrEqual(0.9);
  });

  test('with a sweep of a device that drifts', () => {
    expect(measureInProcess({}, {}, drift(0.006)).warnings.join()).toMatch(/TIS rose/);
  });

  test('with stirrers that repeat after 14 s, though nobody said so', () => {
    const loop = ({ chamber }) =>
      (chamber.anglesDeg = (atMs) => chamber.axes.map((_, axis) => ((atMs % 13_800) * [37, 29, 11][axis]) / 978));
    const results = runs(10, FLAT, {}, loop);
    for (const { ending, warnings } of results)
      expect([ending, warnings[0]]).toEqual(['cannot-improve', expect.stringMatching(/repeats after/)]);
    expect(shareOf(results, holds)).toBeGreaterThanOrEqual(0.8);
  });
});

test.each(['fast', 'sweep'])(
  'fading that is new in every block is not taken for a still field by the %s method',
  (method) => {
    const random = new Random(1);
    const newInEveryBlock = ({ chamber }) =>
      (chamber.transmit = (cell, testerDbm, subframes) => {
        const ack = range(subframes).filter(
          () => -Math.log(random.uniform()) > 10 ** (-chamber.marginDb(cell, testerDbm) / 10),
        ).length;
        return { ack, nack: subframes - ack, dtx: 0 };
      });
    const results = runs(20, { ...FLAT, methods: [method] }, {}, newInEveryBlock);
    expect(shareOf(results, (result) => holds(result) && result.warnings.length === 0)).toBeGreaterThanOrEqual(0.85);
  },
);

test('a short stirring cycle ends the run, and sets the interval', () => {
  const result = fast(FLAT, calibrated({ independentPositions: 200 }));
  expect(result).toMatchObject({
    ending: 'cannot-improve',
    warnings: [expect.stringContaining('cycle has been used up')],
  });
  // One yes-or-no sample of Rayleigh fading tells the level to 5.7 dB at PoD(1).
  expect(result.budget.statisticalDb).toBeCloseTo((1.96 * 5.7) / Math.sqrt(200), 1);
});

test("the calibration's uncertainty is in the total, the verdict and the reason to stop, but not in a difference that shares it", () => {
  const plan = { limits: [{ maxTisDbm: -85.9 }] };
  const [a, b, other] = [
    [1, 32.5],
    [2, 32.5],
    [3, 32.6],
  ].map(([seed, pathLossDb]) => fast(plan, { seed, ...calibrated({ uncertaintyDb: 1, pathLossDb }) }));
  expect(a).toMatchObject({
    ending: 'cannot-improve',
    verdict: 'marginal',
    warnings: [],
  });
  expect(a.uncertaintyDb).toSatisfy((totalDb) => totalDb > 1 && totalDb < 1.06);
  const between = (...results) =>
    compare(
      results.flatMap((result, id) =>
        campaignEntries({ id: `c${id}`, plan: { device: { name: 'A' } }, bench: { name: 'B' }, results: [result] }),
      ),
      'campaign',
    ).pairs[0].uncertaintyDb;
  expect(between(a, b)).toBeLessThan(0.5);
  expect(between(a, other)).toBeGreaterThan(Math.SQRT2);
});

test('the soft-threshold correction brings a 3 dB shoulder to the stepped TIS', () => {
  const [conducted, radiated, stepped] = ['conducted', 'fast', 'stepped'].map((method) =>
    measureInProcess({ methods: [method], targetUncertaintyDb: 0.1 }, { edge: 'shoulder' }),
  );
  expect(stepped.tisDbm - radiated.tisDbm).toBeGreaterThan(2);
  expect(Math.abs(stepped.tisDbm - relate(radiated, [conducted]).tisAtBlerDbm)).toBeLessThan(0.3);
});

test("the correction cuts the discrepancy of the paper's 18 pairs", () => {
  expect(correctPaperPairs().rmsDiscrepancyDb).toBeLessThan(0.65);
});
