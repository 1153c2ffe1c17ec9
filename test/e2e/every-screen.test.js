import axe from 'axe-core';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Store } from '../../electron/workstation/store/store';
import { rayleighCsv } from '../support/curves.js';
import { temporaryFile, temporaryFolder } from '../support/folders.js';
import { madeCampaign } from '../support/made-campaign.js';
import { campaignAt } from '../support/made-lot.js';
import { has } from '../support/needs.js';
import { field, fill, openBrowser, press, runState } from '../support/window.js';

/** Names a folder that gets a picture of each view, in each size and theme. */
const PICTURES = process.env.STIRBENCH_SCREENSHOTS;
const SIZES = [
  { width: 1920, height: 1080 },
  { width: 1366, height: 768 },
];

/** Presses Tab until the control has the focus, and then Enter or the button's own key: the mouse is never used. */
async function byKeyboard(page, name) {
  const control = page.getByRole('button', { name, exact: typeof name === 'string' }).first();
  await control.waitFor();
  for (let tabs = 0; !(await control.evaluate((element) => element === document.activeElement)); tabs++) {
    if (tabs > 150) throw new Error(`Tab does not reach "${name}".`);
    await page.keyboard.press('Tab');
  }
  await page.keyboard.press((await control.getAttribute('aria-keyshortcuts')) ? 'Control+Enter' : 'Enter');
}

async function faultsOf(page, name) {
  const faults = [];
  await page.waitForFunction(() => !document.querySelector('[aria-busy=true]'));
  for (const [index, colorScheme] of ['dark', 'light'].entries()) {
    await page.emulateMedia({ colorScheme });
    for (const size of PICTURES ? SIZES : [SIZES[index]]) {
      await page.setViewportSize(size);
      await page.waitForTimeout(PICTURES ? 300 : 100);
      const isTooWide = await page.evaluate(() =>
        [document.documentElement, document.querySelector('.screen')].some((box) => box.scrollWidth > box.clientWidth),
      );
      if (isTooWide) faults.push(`too wide at ${size.width}`);
      if (PICTURES) await page.screenshot({ path: join(PICTURES, `${name}-${colorScheme}-${size.width}.png`) });
    }
    const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
    faults.push(...violations.map(({ id, nodes }) => `${colorScheme}: ${id} at ${nodes[0].html.slice(0, 120)}`));
  }
  return faults.map((fault) => `${name}: ${fault}`);
}

const LONG_SERIAL = `U-3-${'0'.repeat(120)}`;

/** With a retest, a long serial, two blank ones, and a reference that has moved. */
function storeLot(data) {
  const store = new Store(data);
  const plan = { device: { name: 'Router', serial: 'REF' }, bands: [3, 7], limits: [{ maxTisDbm: -85 }] };
  for (const levelDbm of [-87.05, -87, -86.95, -86]) campaignAt(store, 'REF', [levelDbm, -87], plan);
  store.serials.setReference('REF', true);
  const devices = [
    ['U-10', -84],
    ['U-9', -86.6],
    ['U-10', -86.4],
    [LONG_SERIAL, -86.5],
    ['', -86.7],
    ['', -86.3],
    ['U-2', -82],
  ];
  for (const [serial, levelDbm] of devices)
    campaignAt(store, serial, [-87, levelDbm], { ...plan, lot: 'Box', device: { name: 'Router', serial } });
  store.lots.save({ ...store.lots.get('Box'), benchId: 'virtual' });
  store.database.close();
}

test.skipIf(!has.chromium)(
  'every view is reached by keyboard, passes axe, and fits both sizes in both themes',
  async () => {
    if (PICTURES) mkdirSync(PICTURES, { recursive: true });
    const data = temporaryFolder();
    const plan = { bands: [3, 7], bandwidthsMhz: [10, 20], tisBler: 0.05, limits: [{ maxTisDbm: -85.5 }] };
    for (const seed of [1, 2, 3])
      madeCampaign(data, plan, { virtual: { seed }, createdAt: `2026-0${seed}-10T09:00:00.000Z` });
    storeLot(data);
    const { page, errors, close } = await openBrowser({ data });
    onTestFinished(close);
    await page.evaluate(axe.source);
    const faults = [];
    async function visit(name, ...steps) {
      for (const step of steps) await (typeof step === 'function' ? step() : byKeyboard(page, step));
      faults.push(...(await faultsOf(page, name)));
    }
    const complete = () => runState(page, 'Complete');

    await visit('start', () => fill(page, { Bench: 'Virtual bench, flat out' }));
    await visit('sweep', 'Start', complete);
    await visit(
      'fast',
      () => fill(page, { Method: 'Fast', 'Fast finds': 'TIS and gain', Antennas: '1×2' }),
      'Start',
      () => page.getByRole('heading', { name: /Fast/ }).waitFor(),
      complete,
    );
    await visit('history', () => page.keyboard.press('Control+2'));
    await visit('campaign', () => page.getByRole('button', { name: 'Dongle A' }).last().press('Enter'));
    await visit('result', 'Open step 1');
    await visit('counts', 'Counts and set-up');
    await visit('report', '‹ Campaign', 'PDF report…');
    await visit('compare', 'Cancel', 'Compare bands');
    await visit('overlay', 'Overlay');
    await visit('drift', 'All shown', 'Over time');
    await visit(
      'plan',
      'Campaigns',
      '‹ History',
      'New campaign',
      () => fill(page, { Model: 'Dongle B' }),
      'Add a limit',
    );
    const serials = () => page.locator('tbody th button').allInnerTexts();
    await visit('lots', 'Lots');
    await visit('lot', 'Box');
    await press(page, 'B7 TIS');
    expect(await serials()).toEqual(['U-2', 'No serial', 'U-10', LONG_SERIAL, 'U-9', 'No serial']);
    await press(page, 'Serial');
    await fill(page, { Find: 'u-' });
    expect(await serials()).toEqual(['U-2', LONG_SERIAL, 'U-9', 'U-10']);
    await fill(page, { Show: 'fail' });
    expect(await serials()).toEqual(['U-2']);
    expect(await page.getByLabel('Yield and spread').innerText()).toMatch(/U-2\s+B7 TIS 4.45 dB worse/);
    await fill(page, { Show: 'retested' });
    await visit('device', 'U-10');
    await visit(
      'lot-details',
      'Close',
      'Details…',
      () => fill(page, { 'Devices in the box': '0' }),
      'Save',
      () => page.getByText('Devices in the box must be at least 1').waitFor(),
    );
    await visit('reference', 'Cancel', 'Control charts', () => page.getByLabel('Control chart').waitFor());
    await visit('new-lot', '‹ Lot', '‹ Lots', 'New lot');
    await visit('no-file', 'Files');
    await visit(
      'file',
      () => field(page, 'Open a file…').setInputFiles(temporaryFile('lab.csv', rayleighCsv(-90))),
      () => page.getByTestId('headline').waitFor(),
    );
    await visit('model', 'Model', 'Keep this case');
    await visit('loss', 'Real receiver and selectivity loss');
    await visit('bench', 'Bench');
    await visit('calibrate', 'Calibration', 'Measure or read files');
    await visit(
      'calibration',
      () => fill(page, { Positions: '120' }),
      'Measure the chamber',
      () => page.getByText('Save calibration').waitFor(),
    );
    await visit('self-check', 'Discard', 'Self-check');
    await visit('commands', 'Command log');
    await visit('new-bench', 'New bench', 'Add a stirrer', 'Add a network analyser');
    await visit('about', 'About');
    expect(faults).toEqual([]);
    expect(errors).toEqual([]);
  },
  600_000,
);
