import axe from 'axe-core';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { rayleighCsv } from '../support/curves.js';
import { temporaryFile, temporaryFolder } from '../support/folders.js';
import { madeCampaign } from '../support/made-campaign.js';
import { has } from '../support/needs.js';
import { field, fill, openBrowser, runState } from '../support/window.js';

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

test.skipIf(!has.chromium)(
  'every view is reached by keyboard, passes axe, and fits both sizes in both themes',
  async () => {
    if (PICTURES) mkdirSync(PICTURES, { recursive: true });
    const data = temporaryFolder();
    const plan = { bands: [3, 7], bandwidthsMhz: [10, 20], tisBler: 0.05, limits: [{ maxTisDbm: -85.5 }] };
    for (const seed of [1, 2, 3])
      madeCampaign(data, plan, { virtual: { seed }, createdAt: `2026-0${seed}-10T09:00:00.000Z` });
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
