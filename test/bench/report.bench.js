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
