import { once } from 'node:events';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { serveLines } from '../../../drivers/virtual/line-server';
import { cli, planWith, startCli, TRUE_TIS_DBM } from '../../support/cli.js';
import { temporaryFile } from '../../support/folders.js';
import { runningBench } from '../../support/running-bench.js';

const run = (plan, ...more) => cli(['run', temporaryFile('plan.json', plan), '--json', ...more]);

test('a plan runs on the virtual bench, and a seed repeats exactly at any speed', async () => {
  const plan = planWith({ loadings: ['empty'] });
  const paced = temporaryFile('bench.json', { virtual: { speed: 30 } });
  const [{ code, json }, again] = await Promise.all([run(plan), run(plan, '--bench', paced)]);
  expect(code).toBe(0);
  expect(json).toMatchObject({
    status: 'complete',
    simulated: true,
    results: [{ band: 7, bandwidthMhz: 20, antennas: '2x2', method: 'sweep', nfd: 7 }],
  });
  expect(Math.abs(json.results[0].tisDbm - TRUE_TIS_DBM)).toBeLessThan(0.4);
  expect(json.log.filter(({ severity }) => severity !== 'info')).toEqual([]);
  expect(again.json.results[0].points).toEqual(json.results[0].points);
});

test('virtual-bench prints a bench file; a path loss stated 2 dB too high lowers TIS by 2 dB', async () => {
  const served = startCli(['virtual-bench']);
  onTestFinished(() => served.child.kill());
  await once(served.child.stdout, 'data');
  const bench = JSON.parse(served.output.stdout);
  bench.calibration.pathLossDb += 2;
  const { json } = await run(planWith(), '--bench', temporaryFile('bench.json', { ...bench, simulated: false }));
  expect(Math.abs(json.results[0].tisDbm - (TRUE_TIS_DBM - 2))).toBeLessThan(0.4);
  expect(json.simulated).toBe(true);
});

describe('RF goes off and the stirrers stop', () => {
  test('after a result', async () => {
    const { path, isSafe } = await runningBench();
    expect((await run(planWith(), '--bench', path)).code).toBe(0);
    expect(await isSafe()).toBe(true);
  });

  test('when the device never attaches', async () => {
    const { bench, isSafe } = await runningBench({ attaches: false });
    bench.baseStation.attachTimeoutMs = 200;
    const { code, json } = await run(planWith(), '--bench', temporaryFile('bench.json', bench));
    expect([code, json.results[0].tisDbm]).toEqual([3, null]);
    expect(json.error.message).toContain('did not attach');
    expect(await isSafe()).toBe(true);
  });

  test.skipIf(process.platform === 'win32')('on Ctrl-C', async () => {
    const { path, isSafe } = await runningBench({ speed: 4 });
    const { child, ended } = startCli(['run', temporaryFile('plan.json', planWith()), '--json', '--bench', path]);
    await vi.waitUntil(async () => !(await isSafe()), { timeout: 30_000 });
    child.kill('SIGINT');
    expect((await ended).json.status).toBe('interrupted');
    expect(await isSafe()).toBe(true);
  });
});

test('an unreachable tester is named', async () => {
  const gone = await serveLines(async () => null);
  await gone.close();
  const resource = `TCPIP0::127.0.0.1::${gone.port}::SOCKET`;
  const bench = {
    baseStation: { driver: 'anritsu-mt8820c', resource },
    stirrers: [],
    calibration: { pathLossDb: 30, coherenceBandwidthMhz: 9 },
  };
  const { code, stderr, json } = await run(planWith(), '--bench', temporaryFile('bench.json', bench));
  expect([code, json.results]).toEqual([3, []]);
  expect(stderr).toContain(`${resource} cannot be reached`);
});

test('a curve that never crosses fails the campaign', async () => {
  const { code, json } = await run(planWith({ sweep: { startDbm: -70, stopDbm: -75 } }));
  expect([code, json.status, json.results[0].tisDbm]).toEqual([3, 'failed', null]);
  expect(json.error.message).toContain('never crosses PoD(1)');
});

test.each([
  [planWith({ bandwidthsMhz: [7] }), 'bandwidthsMhz[0]'],
  [planWith({ bands: [99] }), '99 is not an LTE band'],
  [planWith({ band: 7 }), '"band"'],
  [planWith({ loadings: ['wet'] }), 'no calibration for the loading "wet"'],
  ['{ "device": ', 'not valid JSON'],
])('an invalid plan is refused with its cause (%#)', async (plan, cause) => {
  const { code, stderr } = await run(plan);
  expect(code).toBe(2);
  expect(stderr).toContain(cause);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test.each([false, true])(
  'all three methods run through the drivers (a chamber that stirs by itself: %s)',
  async (selfStirring) => {
    const bench = temporaryFile('bench.json', { virtual: { antennaEfficiencyDb: -4, selfStirring } });
    const { json } = await run(
      planWith({ methods: ['stepped', 'sweep', 'conducted'], stepped: { positions: 90 }, cableFirst: true }),
      '--bench',
      bench,
    );
    const [conducted, stepped, swept] = ['conducted', 'stepped', 'sweep'].map((name) =>
      json.results.find(({ method }) => method === name),
    );
    expect(conducted.levelsDbm[50]).toBeCloseTo(-83.4, 1);
    for (const { efficiencyDb } of [stepped, swept]) expect(Math.abs(efficiencyDb + 4)).toBeLessThan(0.5);
    expect(swept.bothMethods.discrepancyDb).toBeCloseTo(stepped.tisDbm - swept.tisDbm, 9);
    expect(json.log.filter(({ message }) => message.includes('cable'))).toHaveLength(2);
  },
);
