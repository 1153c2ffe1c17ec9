import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { SETTLE_MS } from '../../renderer/components/shell/input-guards';
import { planWith } from '../support/cli.js';
import { rayleighCsv } from '../support/curves.js';
import { has, labFile } from '../support/needs.js';
import { field, fill, headlineDbm, openBrowser, openElectron, press, runState } from '../support/window.js';

describe.for([
  ['the Electron window', openElectron, has.electron],
  ['the served page', openBrowser, has.chromium],
])('%s', ([, open, isThere]) => {
  const it = test.skipIf(!isThere);
  let opened, page;
  beforeAll(async () => {
    if (isThere) ({ page } = opened = await open());
  });
  afterEach(() => expect(opened.errors).toEqual([]));
  afterAll(() => opened?.close());

  it('a sweep survives a pause and a reload, and can be stopped', async () => {
    await fill(page, { Bench: 'Virtual bench' });
    const button = (name) => page.getByRole('button', { name, exact: true });
    await button('Start').dblclick();
    await page.getByText('Link up').waitFor();
    await page.getByText('Turntable').waitFor();
    await press(page, 'Pause');
    await runState(page, 'Paused');
    await page.reload();
    await button('Continue').press('Enter');
    await page.waitForTimeout(SETTLE_MS);
    expect(await page.getByTestId('run-state').innerText()).toBe('Paused, with RF off');
    await page.keyboard.press('F9');
    await runState(page, 'Measuring');
    await press(page, 'Stop');
    await runState(page, 'Stopped');
    expect(await page.getByText('Simulated', { exact: true }).isVisible()).toBe(true);
    await page.getByText('Run ended').waitFor();
    await button('Resume').press('Enter');
    await button('Start').press('Space');
    await fill(page, { Bench: 'Virtual bench, flat out' });
    await page.getByRole('heading', { name: 'Press Start or F9 to measure' }).waitFor();
    expect(await page.getByTestId('rf-lamp').innerText()).toContain('RF off');
  });

  it("a sweep reads the virtual device's TIS, and lights the row in use", async () => {
    await fill(page, {
      Bench: 'Virtual bench, flat out',
      Bandwidth: '10 MHz',
      Loading: 'empty',
      'Target, ± dB': '0,2',
    });
    await press(page, 'Start');
    await runState(page, 'Complete');
    // Threshold, array gain, and the selectivity loss of 2x2 at 10 MHz and 210 ns.
    expect(Math.abs((await headlineDbm(page)) - (-86.7 - 3.01 + 0.41))).toBeLessThan(0.5);
    expect(await page.locator('tr[aria-current=true] td').first().innerText()).toBe('ours, real');
    const figures = await page.getByRole('region', { name: 'Figures' }).innerText();
    for (const shown of [
      /Real receiver/,
      /Paper's TIS, N_fd 3\s+−89\.\d\d dBm at 46\.2 %/,
      /TIS at 5 % BLER\s+−8\d\.\d\d dBm ± /,
      /Edge, over the air\s+\+\d\.\d\d dB ± /,
      /Selectivity loss\s+0\.[34]\d dB ± /,
      /Net diversity gain\s+1\d\.\d\d dBR ± /,
    ])
      expect(figures).toMatch(shown);
    const picture = () =>
      page
        .locator('canvas')
        .first()
        .evaluate((canvas) => canvas.toDataURL());
    for (const control of ['Mbit/s', 'Zoom in', 'Reset zoom']) {
      const before = await picture();
      await press(page, control);
      await expect.poll(picture).not.toBe(before);
    }
  });

  it("an older version's form gets today's model and error rate, and a choice made now is remembered", async () => {
    const shown = () =>
      Promise.all(['Device', 'Receiver model', 'Error rate, %'].map((name) => field(page, name).inputValue()));
    const path = join(opened.data, 'config.json');
    const stored = JSON.parse(readFileSync(path, 'utf8'));
    const older = { ...planWith({ device: { name: 'Older' }, methods: ['fast'] }), frequencyModel: 'rounded' };
    writeFileSync(path, JSON.stringify({ ...stored, measurePlan: older }));
    await page.reload();
    await expect.poll(shown).toEqual(['Older', 'Real receiver', '5']);

    await fill(page, { 'Receiver model': "Paper's ideal receiver", 'Error rate, %': '' });
    await field(page, 'Device').press('Enter');
    await fill(page, { Device: 'Newer' });
    await page.getByRole('button', { name: 'Start', exact: true }).press('Control+Enter');
    await page.getByRole('heading', { name: /^Newer/ }).waitFor();
    await runState(page, 'Complete');
    await page.reload();
    await expect.poll(shown).toEqual(['Newer', "Paper's ideal receiver", '']);
    await press(page, 'Campaigns');
    await page.getByRole('button', { name: 'Newer' }).waitFor();
    expect(await page.getByRole('button', { name: 'Older' }).count()).toBe(0);
    await press(page, 'Measure');
  });

  it('a bad setting is named', async () => {
    await field(page, 'MCS').fill('40');
    await press(page, 'Start');
    expect(await page.getByRole('alert').innerText()).toBe('MCS is from 0 to 28');
    await field(page, 'MCS').fill('19');
  });

  it('a dropped file gives its TIS, and its name stays text', async () => {
    await page.evaluate((text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], '<b>curve</b>.csv'));
      window.dispatchEvent(new DragEvent('drop', { dataTransfer }));
    }, rayleighCsv(-90));
    await page.getByRole('heading', { name: '<b>curve</b>.csv' }).waitFor();
    expect(await headlineDbm(page)).toBeCloseTo(-90, 1);
  });

  test.skipIf(!isThere || !has.labData)('fading measured in a real chamber gives its TIS', async () => {
    await field(page, 'Open a file…').setInputFiles(labFile('measured-fading/throughput-siso.csv'));
    await expect.poll(async () => Math.abs((await headlineDbm(page)) + 86.7), { timeout: 20_000 }).toBeLessThan(0.3);
  });

  it("an MCS selects the real receiver for a file, and N_fd the paper's", async () => {
    const figures = () => page.getByRole('region', { name: 'Figures' }).innerText();
    await fill(page, { 'Bandwidth, MHz': '5', 'Delay spread, ns': '30', MCS: '19' });
    await expect.poll(figures, { timeout: 20_000 }).toMatch(/Real receiver[^]*Selectivity loss/);
    await fill(page, { N_fd: '1' });
    await expect.poll(figures, { timeout: 20_000 }).toContain("Paper's ideal receiver");
    expect(await field(page, 'Receiver model, as N_fd is stated').inputValue()).toBe("Paper's ideal receiver");
  });

  it('the page has no Node, and runs no script that is put into it', async () => {
    const found = await page.evaluate(() => {
      document.body.append(Object.assign(document.createElement('script'), { textContent: 'window.wasRun = true' }));
      return [typeof require, typeof process, window.wasRun];
    });
    expect(found).toEqual(['undefined', 'undefined', undefined]);
    await expect.poll(() => opened.errors.join()).toContain('Content Security Policy');
    opened.errors.length = 0;
  });
});
