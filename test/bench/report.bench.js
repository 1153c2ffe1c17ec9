import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { median } from '../../shared/math/stats';
import { cli } from '../support/cli.js';
import { temporaryFolder } from '../support/folders.js';
import { madeCampaign } from '../support/made-campaign.js';
import { figure, secondsOf } from './figure.js';

const MATRIX = {
  bands: [3, 7],
  channels: ['low', 'mid', 'high'],
  bandwidthsMhz: [5, 10, 20],
  antennas: ['1x1', '2x2'],
};

async function cost(repeats) {
  const data = temporaryFolder();
  const [id, path] = [madeCampaign(data, { ...MATRIX, repeats }), join(data, 'report.pdf')];
  const times = [];
  while (times.length < 3)
    times.push(await secondsOf(async () => expect((await cli(['report', id, '--out', path], data)).code).toBe(0)));
  return { seconds: median(times), megabytes: statSync(path).size / 1e6 };
}

test('the report', async () => {
  const [small, large] = [await cost(1), await cost(10)];
  figure('Report of 36 sweeps, start to exit', small.seconds, 's', { atMost: 2 });
  figure('Report of 36 sweeps, size', small.megabytes, 'MB', { atMost: 2 });
  figure('Report of 360 against 36, time', large.seconds / small.seconds, 'times', { atMost: 12 });
  figure('Report of 360 against 36, size', large.megabytes / small.megabytes, 'times', { atMost: 12 });
});

test('the report of a lot', async () => {
  const data = temporaryFolder();
  const plan = { lot: 'Box', methods: ['fast'], bands: [3, 7], limits: [{ maxTisDbm: -84 }] };
  for (let device = 0; device < 50; device++)
    madeCampaign(data, { ...plan, device: { name: 'Dongle', serial: `SN-${device}` } }, { virtual: { seed: device } });
  const args = ['report', '--lot', 'Box', '--out', join(data, 'report.pdf')];
  const seconds = await secondsOf(async () => expect((await cli(args, data)).code).toBe(0));
  figure('Report of a lot of 50, start to exit', seconds, 's', { atMost: 3 });
});
