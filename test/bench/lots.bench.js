import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { Store } from '../../electron/workstation/store/store';
import { median, range } from '../../shared/math/stats';
import { temporaryFolder } from '../support/folders.js';
import { campaignAt } from '../support/made-lot.js';
import { has } from '../support/needs.js';
import { openElectron, press } from '../support/window.js';
import { figure, secondsOf } from './figure.js';

const PLAN = { bands: [3, 7], bandwidthsMhz: [5, 10, 20], antennas: ['1x1', '2x2'], limits: [{ maxTisDbm: -85 }] };
const SIZES = [100, 1000];
let data;

beforeAll(() => {
  data = temporaryFolder();
  const store = new Store(data);
  store.database.transaction(() => {
    for (const size of SIZES)
      for (const index of range(size)) {
        const levelsDbm = range(12).map((step) => -87 + Math.sin(index * 12 + step));
        campaignAt(store, `${size}-${index}`, levelsDbm, { ...PLAN, lot: `Lot ${size}` });
      }
  });
  store.database.close();
}, 600_000);

test('a large lot is read', async () => {
  const store = new Store(data);
  onTestFinished(() => store.database.close());
  const timesMs = [[], []];
  for (const index of range(22)) {
    const open = () => JSON.stringify(store.lots.view(`Lot ${SIZES[index % 2]}`));
    timesMs[index % 2].push(1000 * (await secondsOf(open)));
  }
  expect(store.lots.view('Lot 1000').devices.flatMap(({ results }) => results)).toHaveLength(12_000);
  const [smallMs, largeMs] = timesMs.map(median);
  figure('A lot of 1,000 devices of 12 results, read and serialised', largeMs, 'ms', { atMost: 1000 });
  figure('That over a lot of 100', largeMs / smallMs, 'times', { atMost: 12 });
});

/** Runs in the page: from the click until the frame that has the table's rows and the spread is painted. */
function openingMs(button) {
  return new Promise((resolve) => {
    const startMs = performance.now();
    const observer = new MutationObserver(() => {
      if (!document.querySelector('[aria-label=Devices] tbody') || !document.querySelector('.screen svg')) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - startMs)));
    });
    observer.observe(document.body, { childList: true, subtree: true });
    button.click();
  });
}

test.skipIf(!has.electron)('a large lot opens in the window', async () => {
  const { page, errors, close } = await openElectron({ data });
  onTestFinished(close);
  await press(page, 'Lots');
  const timesMs = new Map(SIZES.map((size) => [size, []]));
  for (const size of range(7).flatMap(() => SIZES.toReversed())) {
    timesMs.get(size).push(await page.getByRole('button', { name: `Lot ${size}`, exact: true }).evaluate(openingMs));
    expect(await page.getByTestId('row-count').innerText()).toBe(`1 to 50 of ${size}`);
    await press(page, '‹ Lots');
  }
  const [smallMs, largeMs] = [...timesMs.values()].map(median);
  figure('That lot in the window, from the click to the painted table, median of 7', largeMs, 'ms', { atMost: 1000 });
  figure('The first of those, after the launch', timesMs.get(1000)[0], 'ms', { atMost: 1000 });
  figure('The median over that of a lot of 100', largeMs / smallMs, 'times', { atMost: 12 });
  expect(errors).toEqual([]);
});
