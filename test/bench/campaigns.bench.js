import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { DIST } from '../../build/paths.js';
import { parseBench } from '../../drivers/bench-file';
import { Services } from '../../electron/workstation/services';
import { parsePlan } from '../../shared/campaign/plan';
import { stepsOf } from '../../shared/campaign/steps';
import { median } from '../../shared/math/stats';
import { planWith } from '../support/cli.js';
import { temporaryFolder } from '../support/folders.js';
import { figure, secondsOf } from './figure.js';

const bench = parseBench({ virtual: {} });
const newServices = () => new Services({ dataFolder: temporaryFolder(), codeFolder: DIST });

test('history and search', async () => {
  const { store } = newServices();
  const plan = parsePlan(planWith({ bands: [3, 7], bandwidthsMhz: [5, 10, 20], antennas: ['1x1', '2x2'] }));
  const steps = stepsOf(plan, 'light');
  const slowestMs = [];
  for (const [from, to] of [
    [0, 2000],
    [2000, 20_000],
  ]) {
    store.database.transaction(() => {
      for (let index = from; index < to; index++) {
        const createdAt = new Date(1.7e12 + index * 3.6e6).toISOString();
        const device = { ...plan.device, name: `Dongle ${index % 50}`, serial: `SN${index}` };
        store.campaigns.add({
          id: `c${index}`,
          status: 'complete',
          simulated: true,
          createdAt,
          error: null,
          plan: { ...plan, device },
          bench,
          steps,
        });
      }
    });
    const times = [];
    for (const filter of [{}, { serial: 'sn17' }, { device: 'dongle', band: 7 }, { operator: 'nobody' }]) {
      const runs = [];
      while (runs.length < 7) runs.push(await secondsOf(() => store.history.search({ deleted: false, ...filter })));
      times.push(1000 * median(runs));
    }
    slowestMs.push(Math.max(...times));
  }
  figure('History of 2,000 campaigns, slowest of four searches, every match returned', slowestMs[0], 'ms', {
    atMost: 200,
  });
  figure('The same for 20,000, over that', slowestMs[1] / slowestMs[0], 'times');
  const pageMs = [];
  while (pageMs.length < 7)
    pageMs.push(
      1000 * (await secondsOf(() => store.history.search({ deleted: false, operator: 'nobody', limit: 100 }))),
    );
  figure('History of 20,000 campaigns, all returned', slowestMs[1], 'ms', { atMost: 2000 });
  figure('History of 20,000 campaigns, a search from the window that reads them all', median(pageMs), 'ms');
  figure(
    'Refusing a plan of a billion steps',
    1000 * (await secondsOf(() => expect(() => parsePlan(planWith({ repeats: 1e9 }))).toThrow())),
    'ms',
    { atMost: 100 },
  );
});

test('a night of measuring (simulated)', async () => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const services = newServices();
  const subframes = new Map();
  const heapsMb = [];
  services.listen(({ run }) => {
    if (run.result) subframes.set(run.stepIndex, run.result.subframes);
    if ([...subframes.values()].reduce((a, b) => a + b, 0) / 3.6e6 < heapsMb.length + 1) return;
    collect();
    heapsMb.push(process.memoryUsage().heapUsed / 1e6);
    if (heapsMb.length === 12) services.runs.control('stop');
  });
  services.runs.start(parsePlan(planWith({ bands: [3, 7], antennas: ['1x1', '2x2'], repeats: 500 })), bench);
  await services.runs.ended;
  await services.close();
  expect(heapsMb).toHaveLength(12);
  figure('Heap after 12 hours of subframes, less that after 1', heapsMb[11] - heapsMb[0], 'MB', { atMost: 5 });
});
