import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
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
    await fill(page, { Bench: 'Virtual bench, real speed' });
    await press(page, 'Start');
    await page.getByText('Link up').waitFor();
    await page.getByText('Turntable').waitFor();
    await press(page, 'Pause');
    await runState(page, 'Paused');
    await page.reload();
    await press(page, 'Continue');
    await runState(page, 'Measuring');
    await press(page, 'Stop');
    await runState(page, 'Stopped');
    expect(await page.getByText('Simulated', { exact: true }).isVisible()).toBe(true);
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
    expect(Math.abs((await headlineDbm(page)) - (-86.7 - 3.01))).toBeLessThan(0.5);
    expect(await page.locator('tr[aria-current=true] td').first().innerText()).toBe('3');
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

  it('a bad setting is named', async () => {
    await field(page, 'MCS').fill('40');
    await press(page, 'Start');
    expect(await page.getByRole('alert').innerText()).toContain('mcs');
    await press(page, 'Dismiss');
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
