import { test } from 'vitest';
import { median } from '../../shared/math/stats';
import { has } from '../support/needs.js';
import { openElectron, press, runState } from '../support/window.js';
import { figure, secondsOf } from './figure.js';

test.skipIf(!has.electron)('the window', async () => {
  const launches = [];
  let opened;
  while (launches.length < 5) {
    await opened?.close();
    launches.push(
      await secondsOf(async () =>
        (opened = await openElectron()).page.getByRole('button', { name: 'Start' }).waitFor(),
      ),
    );
  }
  figure('Launch to a usable window, median of 5', median(launches), 's', { atMost: 2 });

  const { page, app, close } = opened;
  await page.evaluate(() => {
    window.delaysMs = [];
    new MutationObserver(([{ target }]) => {
      const sampledAtMs = Number(target.dataset.sampledAt);
      requestAnimationFrame(() => setTimeout(() => window.delaysMs.push(Date.now() - sampledAtMs)));
    }).observe(document.querySelector('.screen'), { attributeFilter: ['data-sampled-at'] });
  });
  await press(page, 'Start');
  figure('The first sweep', await secondsOf(() => runState(page, 'Complete')), 's');
  const delaysMs = (await page.evaluate(() => window.delaysMs)).sort((a, b) => a - b);
  figure('Sample to painted frame, 95th percentile', delaysMs[Math.floor(0.95 * delaysMs.length)], 'ms', {
    atMost: 100,
  });
  const memory = await app.evaluate(async () => ({
    resident: process.memoryUsage.rss() / 1e6,
    own: (await process.getProcessMemoryInfo()).private / 1e3,
  }));
  figure('Main process after the sweep, private memory', memory.own, 'MB', { atMost: 200 });
  // This one is over 200 MB: Electron's own mapped code is most of it. See docs/performance.md.
  figure('Main process after the sweep, resident with shared libraries', memory.resident, 'MB');
  await close();
});
