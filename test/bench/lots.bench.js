import { expect, test } from 'vitest';
import { Store } from '../../electron/workstation/store/store';
import { median, range } from '../../shared/math/stats';
import { temporaryFolder } from '../support/folders.js';
import { campaignAt } from '../support/made-lot.js';
import { figure, secondsOf } from './figure.js';

const PLAN = { bands: [3, 7], bandwidthsMhz: [5, 10, 20], antennas: ['1x1', '2x2'], limits: [{ maxTisDbm: -85 }] };

test('a large lot', async () => {
  const store = new Store(temporaryFolder());
  const sizes = [100, 1000];
  store.database.transaction(() => {
    for (const size of sizes)
      for (const index of range(size)) {
        const levelsDbm = range(12).map((step) => -87 + Math.sin(index * 12 + step));
        campaignAt(store, `${size}-${index}`, levelsDbm, { ...PLAN, lot: `Lot ${size}` });
      }
  });
  const timesMs = [[], []];
  for (const index of range(22)) {
    const open = () => JSON.stringify(store.lots.view(`Lot ${sizes[index % 2]}`));
    timesMs[index % 2].push(1000 * (await secondsOf(open)));
  }
  expect(store.lots.view('Lot 1000').devices.flatMap(({ results }) => results)).toHaveLength(12_000);
  const [smallMs, largeMs] = timesMs.map(median);
  figure('A lot of 1,000 devices of 12 results, read and serialised', largeMs, 'ms', { atMost: 1000 });
  figure('That over a lot of 100', largeMs / smallMs, 'times', { atMost: 12 });
});
