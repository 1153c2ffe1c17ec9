import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { expect, onTestFinished, test } from 'vitest';
import { cli } from '../support/cli.js';
import { rayleighCsv } from '../support/curves.js';
import { temporaryFolder } from '../support/folders.js';
import { madeCampaign } from '../support/made-campaign.js';
import { has } from '../support/needs.js';
import { pagesOf } from '../support/pdf.js';
import { fill, openElectron, press, saveFrom } from '../support/window.js';

test.skipIf(!has.electron || !has.poppler)(
  'bands, then pasted cells, are compared and reported in the window',
  async () => {
    const data = temporaryFolder();
    const id = madeCampaign(data, { bands: [3, 7], bandwidthsMhz: [10], antennas: ['1x1'] });
    const opened = await openElectron({ data });
    const { page, errors } = opened;
    onTestFinished(opened.close);
    await press(page, 'Campaigns');
    await page.getByRole('button', { name: 'Dongle A' }).click();
    await press(page, 'PDF report…');
    await fill(page, { "Lab's name": 'Radio lab' });
    const fromWindow = await saveFrom(opened, 'a.pdf', () => press(page, 'Save the PDF'));
    await cli(['report', id, '--out', join(data, 'b.pdf')], data);
    expect(pagesOf(fromWindow)).toEqual(pagesOf(join(data, 'b.pdf')));
    expect(pagesOf(fromWindow)[0]).toContain('Radio lab');

    await press(page, 'Compare bands');
    await page.getByText('Band 7 less Band 3').waitFor();
    const secondChart = () =>
      page
        .locator('canvas')
        .last()
        .evaluate((canvas) => canvas.toDataURL());
    await page.waitForTimeout(500);
    const before = await secondChart();
    await page.locator('canvas').first().hover();
    await expect.poll(secondChart).not.toBe(before);
    await page.getByRole('button', { name: 'Zoom in' }).first().click();
    expect(await page.getByRole('button', { name: 'Reset zoom' }).count()).toBe(2);
    const picture = await saveFrom(opened, 'a.png', () => press(page, 'Save Band 3 as PNG'));
    expect(PNG.sync.read(readFileSync(picture)).width).toBeGreaterThan(300);

    await press(page, 'Files');
    await opened.app.evaluate(
      ({ clipboard }, cells) => clipboard.writeText(cells),
      rayleighCsv(-90).replaceAll(',', '\t'),
    );
    await page.keyboard.press('Control+V');
    await press(page, 'Keep to compare…');
    await fill(page, { Device: 'Old dongle', Band: '7' });
    await press(page, 'Keep and compare');
    await fill(page, { By: 'device' });
    await page.getByRole('row', { name: /^TIS.*−90.00 dBm/ }).waitFor();
    await page.getByText('also differ in').waitFor();
    expect(errors).toEqual([]);
  },
);
