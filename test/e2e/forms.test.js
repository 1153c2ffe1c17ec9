import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { temporaryFolder } from '../support/folders.js';
import { madeCampaign } from '../support/made-campaign.js';
import { has } from '../support/needs.js';
import { runningBench } from '../support/running-bench.js';
import { field, fill, openBrowser, press } from '../support/window.js';

describe.skipIf(!has.chromium)('the forms', () => {
  const serialOf = (number) => `SN-2026-0000-0000-000${number}`;
  const data = temporaryFolder();
  let opened, page;
  beforeAll(async () => {
    for (const [minute, number] of [1, 2, 3, 1].entries()) {
      const plan = { device: { name: 'Router', serial: serialOf(number) }, bands: [3, 7], methods: ['fast'] };
      const createdAt = new Date(Date.UTC(2026, 2, 1, 10, minute)).toISOString();
      madeCampaign(data, plan, { createdAt });
    }
    ({ page } = opened = await openBrowser({ data }));
  });
  afterAll(() => opened?.close());

  const go = (name) => page.getByRole('navigation').getByText(name, { exact: true }).click();
  const shoot = (name) =>
    process.env.STIRBENCH_SCREENSHOTS && page.screenshot({ path: join(process.env.STIRBENCH_SCREENSHOTS, name) });
  const faultAt = (label) =>
    field(page, label).evaluate((input) => document.getElementById(input.getAttribute('aria-describedby'))?.innerText);
  const expectFault = (label, text) => expect.poll(() => faultAt(label)).toBe(text);
  const usedNotice = () => page.getByRole('status').filter({ hasText: serialOf(2) });

  it('Measure names a fault at its field, notices a used serial, and keeps what was typed', async () => {
    await go('Measure');
    await fill(page, { MCS: '40', 'Error rate, %': '80', Serial: serialOf(2) });
    await usedNotice().waitFor();
    await field(page, 'Serial').press('Enter');
    expect(await field(page, 'Serial').evaluate((input) => input === document.activeElement)).toBe(true);
    await go('Files');
    await go('Measure');
    expect(await field(page, 'Serial').inputValue()).toBe(serialOf(2));
    await expectFault('MCS', 'MCS is from 0 to 28');
    await expectFault('Error rate, %', 'Error rate is from 0.1 to 50 %');
    await shoot('measure-faults.png');
    await fill(page, { MCS: '19', 'Error rate, %': '5' });
    await expect.poll(() => page.getByRole('alert').count()).toBe(0);
    await fill(page, { Serial: '', Method: 'TRP' });
    await page
      .getByRole('status')
      .filter({ hasText: /blank|no serial/i })
      .waitFor();
    await shoot('measure-trp.png');
  });

  it("a plan shows its faults and each step's limit, and saves with no device", async () => {
    await go('Campaigns');
    await press(page, 'New campaign');
    await press(page, 'Add a limit');
    await fill(page, { Bands: '3, x', 'TIS at most, dBm': '85', Serial: serialOf(2) });
    await expectFault('Bands', 'Bands: each entry must be a number');
    await expectFault('TIS at most, dBm', 'TIS at most is from −160 to 0 dBm');
    await usedNotice().waitFor();
    await shoot('plan-faults.png');
    await field(page, 'Serial').press('Enter');
    expect(await field(page, 'Firmware').evaluate((input) => input === document.activeElement)).toBe(true);

    await fill(page, { Bands: '3, 7', 'TIS at most, dBm': '-90', Band: '3', 'Plan name': 'Routers' });
    await press(page, 'Add a limit');
    await fill(page.getByRole('group', { name: 'Limit 2' }), { Bandwidth: '20 MHz', Antennas: '2×2' });
    await page.getByRole('row', { name: /Band 3 · 20 MHz · 2×2.*−85 dBm/ }).waitFor();
    await page.getByText('gives way to a looser limit').waitFor();
    await page.getByLabel('Screen: end a step').check();
    await press(page, 'Save');
    await page.getByRole('button', { name: 'Routers', exact: true }).waitFor();
    await shoot('plan-limits.png');

    await fill(page, { MCS: '10' });
    await press(page, 'Save');
    await press(page, 'Keep the saved one');
    await fill(page, { Serial: '' });
    await press(page, 'Routers');
    expect(await Promise.all(['MCS', 'Serial'].map((label) => field(page, label).inputValue()))).toEqual(['19', '']);
    expect(await page.getByLabel('Screen: end a step').isChecked()).toBe(true);
    await fill(page, { MCS: '10' });
    await press(page, 'Save');
    await press(page, 'Replace it');
    await press(page, 'Start the campaign');
    await expectFault('Model', 'Model: the device needs a name');
    await fill(page, { MCS: '11' });
    await press(page, 'Routers');
    expect(await field(page, 'MCS').inputValue()).toBe('10');
  });

  it('a bench shows its faults, forgets a test of other settings, and keeps its edits', async () => {
    const { bench } = await runningBench();
    await go('Bench');
    await press(page, 'New bench');
    await fill(page, { 'Timeout, ms': '1' });
    await press(page, 'Save the bench');
    await expectFault('VISA resource', 'VISA resource is missing');
    await expectFault('Timeout, ms', 'Timeout is from 20 to 600000 ms');
    await shoot('bench-faults.png');
    await fill(page, { 'VISA resource': bench.baseStation.resource, 'Timeout, ms': '' });
    await press(page, 'Test');
    await page.getByText('Connected').waitFor();
    await fill(page, { 'Level accuracy, ± dB': '0.5' });
    await page.getByText('Connected').waitFor({ state: 'detached' });
    await press(page, 'Save the bench');
    await page.getByRole('button', { name: 'New bench' }).waitFor();

    await fill(page, { 'Usual loading': 'heavy' });
    for (const [name, loading] of [
      ['Virtual bench, flat out', ''],
      ['My chamber', 'heavy'],
    ]) {
      await go('Measure');
      await fill(page, { Bench: name });
      await go('Bench');
      expect(await field(page, 'Usual loading').inputValue()).toBe(loading);
    }
  });

  it('an error goes when another screen is shown', async () => {
    await go('Campaigns');
    await press(page, '‹ History');
    const file = { name: 'empty.json', mimeType: 'application/json', buffer: Buffer.from('{}') };
    await field(page, 'Import a campaign…').setInputFiles(file);
    await page.getByRole('alert').waitFor();
    await go('Model');
    expect(await page.getByRole('alert').count()).toBe(0);
  });

  it('Compare has all devices in one table, with whole serials', async () => {
    await go('Compare');
    await press(page, 'All shown');
    await page.getByRole('columnheader', { name: 'Band 7 less band 3' }).waitFor();
    expect(await page.getByRole('cell', { name: /^Router/ }).allInnerTexts()).toEqual(
      [1, 1, 2, 3].map((number) => `Router ${serialOf(number)}`),
    );
    await shoot('compare-devices.png');
    await press(page, 'Side by side');
    await fill(page, { By: 'device' });
    await page.getByRole('heading', { name: `Router ${serialOf(2)}` }).waitFor();
    await shoot('compare-pair.png');
    await press(page, 'Over time');
    await page.getByRole('columnheader', { name: 'Change from the first' }).waitFor();
    await shoot('compare-over-time.png');
    expect(opened.errors).toEqual([]);
  });
});
