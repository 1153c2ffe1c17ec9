import { afterAll, describe, expect, test } from 'vitest';
import { maxThroughputMbps } from '../../../../shared/lte/transport-block';
import { openWorkstation, TESTERS } from '../../../support/whole-run.js';

const { services, run, close } = openWorkstation();
afterAll(close);

const QUICK = { bandwidthsMhz: [10], targetUncertaintyDb: 0.6 };
const isRight = ({ errorDb, uncertaintyDb }) => Math.abs(errorDb) <= 1.5 * uncertaintyDb;

describe.each(TESTERS)('on the %s', (tester) => {
  test('TRP and TIS of two bands share one call, and neither spoils the other', async () => {
    const { results, benchTime } = await run({ ...QUICK, methods: ['trp', 'fast'], bands: [3, 7] }, { tester });
    expect(results.map((result) => [result.method, isRight(result)])).toEqual(
      ['trp', 'fast', 'trp', 'fast'].map((method) => [method, true]),
    );
    expect(benchTime).toMatchObject({ attaches: 1, retunes: 1 });
  });

  test('with the power by cable, TRP gives the efficiency of the transmit antenna', async () => {
    const onRun = ({ state }) => state === 'prompting' && setImmediate(() => services.runs.control('continue'));
    const plan = { ...QUICK, methods: ['trp', 'conducted-power'] };
    const [radiated, byCable] = (await run(plan, { tester, txEfficiencyDb: -4 }, { onRun })).results;
    expect(byCable.powerDbm).toBeCloseTo(23, 1);
    expect(Math.abs(radiated.efficiencyDb + 4)).toBeLessThan(1.5 * radiated.efficiencyUncertaintyDb);
  });

  test('two streams give their levels, and twice the throughput of one', async () => {
    const [result] = (await run({ ...QUICK, antennas: ['2x2-sm'] }, { tester, loading: 'empty' })).results;
    expect([result.tisDbm, isRight(result)]).toEqual([null, true]);
    expect(result.levelsDbm[95]).toBeGreaterThan(result.levelsDbm[70]);
    expect(result.maxThroughputMbps / maxThroughputMbps(19, 10)).toBeGreaterThanOrEqual(1.8);
  });

  test('a dead stream is named as such', async () => {
    const { status, error } = await run({ ...QUICK, antennas: ['2x2-sm'] }, { tester, deadStream: 1 });
    expect([status, error.message]).toEqual(['failed', expect.stringMatching(/[Ss]tream (1 )?is dead/)]);
  });
});

test.each([
  [[7, 20, 3], 120_000],
  [[20, 7, 3], 300],
])('of the bands %j, one that the device lacks is skipped with that reason', async (bands, attachTimeoutMs) => {
  const virtual = { tester: 'rs-cmw500', bands: [3, 7], imei: '004401130000017' };
  const { results, reportedDevice, status } = await run({ ...QUICK, bands }, virtual, { tester: { attachTimeoutMs } });
  expect([status, reportedDevice]).toEqual(['complete', { imei: virtual.imei, bands: [3, 7] }]);
  expect(results.filter((result) => result.status !== 'complete')).toMatchObject([
    { band: 20, status: 'skipped', problem: expect.stringMatching(/does not support band 20/) },
  ]);
});
